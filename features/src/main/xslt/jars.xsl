<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes a line for each feature: its name, then its jars. It spares the launcher an XML parser. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:k="http://karaf.apache.org/xmlns/features/v1.6.0">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:for-each select="k:features/k:feature[k:bundle]">
      <xsl:value-of select="@name"/>
      <xsl:for-each select="k:bundle">
        <xsl:value-of select="concat(' ', substring-before(substring-after(., '/'), '/'), '.jar')"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
