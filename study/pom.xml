<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.feedcap</groupId>
    <artifactId>feedcap-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>feedcap-study</artifactId>
  <description>From a case file to its results.</description>

  <dependencies>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-input</artifactId>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-controllers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-dss-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-fmu</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.21.4</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>2.10</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-inference</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
