<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
 <url>
  <loc>https://example.org/log/</loc>
 </url>
 <url>
  <loc>https://example.org/log/a/</loc>
 </url>
 <url>
  <loc>https://example.org/log/blog/2024/01/15/zz4/</loc>
  <lastmod>2024-01-15</lastmod>
 </url>
 <url>
  <loc>https://example.org/log/tags/</loc>
 </url>
 <url>
  <loc>https://example.org/log/tags/zz1/</loc>
 </url>
</urlset>