<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles a Schematron file to XSLT. It knows only what Peppol's rules use, and stops at any other element. -->
<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:out="urn:output"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron" xmlns:svrl="http://purl.oclc.org/dsdl/svrl">
  <xsl:namespace-alias stylesheet-prefix="out" result-prefix="xsl"/>

  <xsl:template match="sch:schema">
    <out:stylesheet version="2.0">
      <xsl:for-each select="sch:ns"><xsl:namespace name="{@prefix}" select="@uri"/></xsl:for-each>
      <xsl:copy-of select="xsl:function"/>
      <xsl:apply-templates select="(sch:* | sch:pattern/*) except (sch:ns | sch:title | sch:pattern)"/>
      <out:template match="/">
        <svrl:schematron-output>
          <out:variable name="elements" select="//*"/>
          <xsl:for-each select="sch:pattern"><out:apply-templates select="$elements" mode="{generate-id()}"/></xsl:for-each>
        </svrl:schematron-output>
      </out:template>
      <out:template match="*" mode="#all" priority="-1"/>
    </out:stylesheet>
  </xsl:template>

  <!-- In each pattern, an element is checked by the first rule that matches it. -->
  <xsl:template match="sch:rule">
    <out:template match="{@context}" mode="{generate-id(..)}" priority="{count(following-sibling::sch:rule)}">
      <svrl:fired-rule/>
      <xsl:apply-templates select="*"/>
    </out:template>
  </xsl:template>

  <xsl:template match="sch:let"><out:variable name="{@name}" select="{@value}"/></xsl:template>

  <xsl:template match="sch:assert">
    <out:if test="not({@test})"><svrl:failed-assert id="{@id}" flag="{@flag}"/></out:if>
  </xsl:template>

  <xsl:template match="*"><xsl:message terminate="yes" select="'Unknown element', name()"/></xsl:template>
</xsl:stylesheet>
