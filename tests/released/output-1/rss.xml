<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
 <channel>
  <title>Old</title>
  <link>https://example.org/log/</link>
  <description>Old</description>
  <language>en</language>
  <lastBuildDate>Mon, 15 Jan 2024 00:00:00 +0000</lastBuildDate>
  <atom:link href="https://example.org/log/rss.xml" rel="self" type="application/rss+xml">
  </atom:link>
  <item>
   <title>zz4</title>
   <link>https://example.org/log/blog/2024/01/15/zz4/</link>
   <description><![CDATA[<p>zz3</p>
]]></description>
   <category>zz1</category>
   <guid isPermaLink="false">https://example.org/log/#blog/2024/01/15/zz4</guid>
   <pubDate>Mon, 15 Jan 2024 00:00:00 +0000</pubDate>
  </item>
 </channel>
</rss>