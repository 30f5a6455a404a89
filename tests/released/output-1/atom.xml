<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">
 <title>Old</title>
 <id>https://example.org/log/</id>
 <link rel="alternate" type="text/html" href="https://example.org/log/"/>
 <link rel="self" type="application/atom+xml" href="https://example.org/log/atom.xml"/>
 <updated>2024-01-15T00:00:00Z</updated>
 <author>
  <name>Old</name>
 </author>
 <entry>
  <title>zz4</title>
  <id>https://example.org/log/#blog/2024/01/15/zz4</id>
  <link rel="alternate" type="text/html" href="https://example.org/log/blog/2024/01/15/zz4/"/>
  <published>2024-01-15T00:00:00Z</published>
  <updated>2024-01-15T00:00:00Z</updated>
  <category term="zz1"/>
  <summary>zz3</summary>
  <content type="html">&lt;p&gt;zz3&lt;/p&gt;
</content>
 </entry>
</feed>