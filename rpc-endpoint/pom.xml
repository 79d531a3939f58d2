<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.triptych</groupId>
    <artifactId>triptych</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>rpc-endpoint</artifactId>
  <description>The catalog as action calls, JSON-RPC and XML-RPC, and its OpenRPC contract.</description>

  <dependencies>
    <dependency>
      <groupId>dev.triptych</groupId>
      <artifactId>endpoint-support</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.briandilley.jsonrpc4j</groupId>
      <artifactId>jsonrpc4j</artifactId>
      <exclusions>
        <!-- The same annotations are in jakarta.xml.ws-api. -->
        <exclusion>
          <groupId>jakarta.jws</groupId>
          <artifactId>jakarta.jws-api</artifactId>
        </exclusion>
        <!-- Only for its asynchronous client. -->
        <exclusion>
          <groupId>org.apache.httpcomponents</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
