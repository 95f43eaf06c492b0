<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.feedcap</groupId>
    <artifactId>feedcap-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>feedcap-fmu</artifactId>
  <description>Households and feeders as FMUs, and FMUs as households.</description>

  <properties>
    <teavm.version>0.16.0</teavm.version>
    <!-- "host" or "all" -->
    <fmu.platforms>host</fmu.platforms>
    <!-- Leaves the FMU binary as it is, or absent: for work that neither exports nor steps an FMU. -->
    <fmu.skipNative>false</fmu.skipNative>
  </properties>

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
      <artifactId>feedcap-powerflow</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>info.laht.fmi4j</groupId>
      <artifactId>fmi-import</artifactId>
      <version>0.38.0</version>
      <exclusions>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-log4j12</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Without a binding, FMI4j's logging complains on standard error. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.25</version>
      <scope>runtime</scope>
    </dependency>
    <!-- "provided": TeaVM is a compiler here, and no part of what runs in the JVM. -->
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-tooling</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-classlib</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>native-binaries</id>
            <!-- After the compiler, which is bound first. -->
            <phase>compile</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${fmu.skipNative}</skip>
              <executable>${python}</executable>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>-B</argument>
                <argument>${project.basedir}/src/build/binaries.py</argument>
                <argument>${fmu.platforms}</argument>
                <argument>${project.build.outputDirectory}/org/feedcap/fmu/binaries</argument>
                <argument>${java.home}/bin/java</argument>
                <classpath/>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>release</id>
      <properties>
        <fmu.platforms>all</fmu.platforms>
      </properties>
    </profile>
  </profiles>
</project>
