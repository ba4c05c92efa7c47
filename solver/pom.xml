<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>schwirl</groupId>
    <artifactId>schwirl-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>schwirl-solver</artifactId>
  <description>One rectangle of cells: gas, grid, fluxes, boundaries and time integrators</description>
</project>
