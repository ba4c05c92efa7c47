<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>schwirl</groupId>
    <artifactId>schwirl-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>schwirl-analysis</artifactId>
  <description>Pictures, pages, verification and scaling studies</description>

  <dependencies>
    <dependency>
      <groupId>schwirl</groupId>
      <artifactId>schwirl-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
  </dependencies>
</project>
