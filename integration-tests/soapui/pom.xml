<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Not a module: the soapui profile runs it, so that no other build needs SmartBear's repository. -->
  <groupId>dev.triptych</groupId>
  <artifactId>soapui-tests</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <description>Runs the SoapUI project against a started server.</description>

  <properties>
    <endpoint>http://localhost:8080/soap/v1/library</endpoint>
    <reports>${project.build.directory}/reports</reports>
  </properties>

  <pluginRepositories>
    <pluginRepository>
      <id>smartbear</id>
      <url>https://rapi.tools.ops.smartbear.io/nexus/content/groups/public/</url>
    </pluginRepository>
  </pluginRepositories>

  <build>
    <plugins>
      <plugin>
        <groupId>com.smartbear.soapui</groupId>
        <artifactId>soapui-maven-plugin</artifactId>
        <version>5.9.1</version>
        <executions>
          <execution>
            <phase>test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <projectFile>${project.basedir}/library-soapui-project.xml</projectFile>
              <outputFolder>${reports}</outputFolder>
              <junitReport>true</junitReport>
              <projectProperties>
                <value>endpoint=${endpoint}</value>
                <value>password=${env.TRIPTYCH_ADMIN_PASSWORD}</value>
              </projectProperties>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
