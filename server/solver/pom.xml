<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.steklov</groupId>
    <artifactId>steklov-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>steklov-solver</artifactId>
  <description>The finite element solver, as a library with no network</description>

  <dependencies>
    <dependency>
      <groupId>org.steklov</groupId>
      <artifactId>steklov-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.steklov</groupId>
      <artifactId>steklov-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>0.46.1</version>
    </dependency>
  </dependencies>
</project>
