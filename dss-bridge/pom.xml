<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.feedcap</groupId>
    <artifactId>feedcap-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>feedcap-dss-bridge</artifactId>
  <description>OpenDSS: the binding, its scripts, and the reference power flow.</description>

  <properties>
    <!-- Whose engine goes into the jar: "host", or "all" for a release. -->
    <dss.platforms>host</dss.platforms>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-powerflow</artifactId>
    </dependency>
    <dependency>
      <groupId>org.feedcap</groupId>
      <artifactId>feedcap-controllers</artifactId>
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
            <id>bundle-engine</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${python}</executable>
              <environmentVariables>
                <PYTHONPATH>${checkout.dir}/build</PYTHONPATH>
              </environmentVariables>
              <arguments>
                <argument>-B</argument>
                <argument>${project.basedir}/src/build/bundle_engine.py</argument>
                <argument>${project.build.outputDirectory}/org/feedcap/dss/internal/engine</argument>
                <argument>${dss.platforms}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
