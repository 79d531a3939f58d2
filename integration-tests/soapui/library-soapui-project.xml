<?xml version="1.0" encoding="UTF-8"?>
<con:soapui-project xmlns:con="http://eviware.com/soapui/config" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                    name="Triptych library" resourceRoot="${projectDir}" runType="SEQUENTIAL">
  <con:interface xsi:type="con:WsdlInterface" name="LibrarySoap" type="wsdl" soapVersion="1_1" wsaVersion="NONE"
                 bindingName="{urn:triptych:library:v1}LibrarySoap" definition="${#Project#endpoint}?wsdl">
    <con:endpoints>
      <con:endpoint>${#Project#endpoint}</con:endpoint>
    </con:endpoints>
    <con:operation name="addFriend" bindingOperationName="addFriend" action="urn:triptych:library:v1:addFriend" type="Request-Response"/>
    <con:operation name="addTwoNumbers" bindingOperationName="addTwoNumbers" action="urn:triptych:library:v1:addTwoNumbers" type="Request-Response"/>
    <con:operation name="changePassword" bindingOperationName="changePassword" action="urn:triptych:library:v1:changePassword" type="Request-Response"/>
    <con:operation name="createApiKey" bindingOperationName="createApiKey" action="urn:triptych:library:v1:createApiKey" type="Request-Response"/>
    <con:operation name="createRole" bindingOperationName="createRole" action="urn:triptych:library:v1:createRole" type="Request-Response"/>
    <con:operation name="createUser" bindingOperationName="createUser" action="urn:triptych:library:v1:createUser" type="Request-Response"/>
    <con:operation name="deleteApiKey" bindingOperationName="deleteApiKey" action="urn:triptych:library:v1:deleteApiKey" type="Request-Response"/>
    <con:operation name="deleteRole" bindingOperationName="deleteRole" action="urn:triptych:library:v1:deleteRole" type="Request-Response"/>
    <con:operation name="deleteUser" bindingOperationName="deleteUser" action="urn:triptych:library:v1:deleteUser" type="Request-Response"/>
    <con:operation name="eightBall" bindingOperationName="eightBall" action="urn:triptych:library:v1:eightBall" type="Request-Response"/>
    <con:operation name="getProfile" bindingOperationName="getProfile" action="urn:triptych:library:v1:getProfile" type="Request-Response"/>
    <con:operation name="getRole" bindingOperationName="getRole" action="urn:triptych:library:v1:getRole" type="Request-Response"/>
    <con:operation name="getSiteStatus" bindingOperationName="getSiteStatus" action="urn:triptych:library:v1:getSiteStatus" type="Request-Response"/>
    <con:operation name="getUser" bindingOperationName="getUser" action="urn:triptych:library:v1:getUser" type="Request-Response"/>
    <con:operation name="heartbeat" bindingOperationName="heartbeat" action="urn:triptych:library:v1:heartbeat" type="Request-Response"/>
    <con:operation name="listApiKeys" bindingOperationName="listApiKeys" action="urn:triptych:library:v1:listApiKeys" type="Request-Response"/>
    <con:operation name="listFriends" bindingOperationName="listFriends" action="urn:triptych:library:v1:listFriends" type="Request-Response"/>
    <con:operation name="listRoles" bindingOperationName="listRoles" action="urn:triptych:library:v1:listRoles" type="Request-Response"/>
    <con:operation name="listUsers" bindingOperationName="listUsers" action="urn:triptych:library:v1:listUsers" type="Request-Response"/>
    <con:operation name="login" bindingOperationName="login" action="urn:triptych:library:v1:login" type="Request-Response"/>
    <con:operation name="logout" bindingOperationName="logout" action="urn:triptych:library:v1:logout" type="Request-Response"/>
    <con:operation name="patchUser" bindingOperationName="patchUser" action="urn:triptych:library:v1:patchUser" type="Request-Response"/>
    <con:operation name="removeFriend" bindingOperationName="removeFriend" action="urn:triptych:library:v1:removeFriend" type="Request-Response"/>
    <con:operation name="thinkOfAName" bindingOperationName="thinkOfAName" action="urn:triptych:library:v1:thinkOfAName" type="Request-Response"/>
    <con:operation name="thinkOfANumber" bindingOperationName="thinkOfANumber" action="urn:triptych:library:v1:thinkOfANumber" type="Request-Response"/>
    <con:operation name="updateProfile" bindingOperationName="updateProfile" action="urn:triptych:library:v1:updateProfile" type="Request-Response"/>
    <con:operation name="updateRole" bindingOperationName="updateRole" action="urn:triptych:library:v1:updateRole" type="Request-Response"/>
    <con:operation name="updateUser" bindingOperationName="updateUser" action="urn:triptych:library:v1:updateUser" type="Request-Response"/>
  </con:interface>
  <!-- In SoapUI's own naming, "SOAP Fault Assertion" passes when there is no fault, and "Not SOAP Fault Assertion" when there is one. -->
  <con:testSuite name="Library">
    <con:runType>SEQUENTIAL</con:runType>
    <con:testCase name="Public operations" failOnError="true" failTestCaseOnErrors="true">
      <con:testStep type="request" name="heartbeat">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>heartbeat</con:operation>
          <con:request name="heartbeat">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <heartbeat xmlns="urn:triptych:library:v1"></heartbeat>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:status</path>
              <content>live</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="getSiteStatus">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>getSiteStatus</con:operation>
          <con:request name="getSiteStatus">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <getSiteStatus xmlns="urn:triptych:library:v1"></getSiteStatus>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:status</path>
              <content>healthy</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="eightBall">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>eightBall</con:operation>
          <con:request name="eightBall">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <eightBall xmlns="urn:triptych:library:v1"></eightBall>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; string-length(//lib:result) &gt; 0</path>
              <content>true</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="addTwoNumbers">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>addTwoNumbers</con:operation>
          <con:request name="addTwoNumbers">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <addTwoNumbers xmlns="urn:triptych:library:v1"><a>0.1</a><b>0.2</b></addTwoNumbers>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result</path>
              <content>0.3</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="thinkOfANumber">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>thinkOfANumber</con:operation>
          <con:request name="thinkOfANumber">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <thinkOfANumber xmlns="urn:triptych:library:v1"></thinkOfANumber>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result</path>
              <content>42</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="thinkOfAName">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>thinkOfAName</con:operation>
          <con:request name="thinkOfAName">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <thinkOfAName xmlns="urn:triptych:library:v1"></thinkOfAName>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result</path>
              <content>Arthur Dent</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
    </con:testCase>
    <con:testCase name="A user, from creation to deletion" failOnError="true" failTestCaseOnErrors="true">
      <con:testStep type="request" name="createUser">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>createUser</con:operation>
          <con:request name="createUser">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <createUser xmlns="urn:triptych:library:v1"><user><id>900001</id><name>Ford</name><username>soapui-ford</username><age>36</age><password>a towel</password></user></createUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:age</path>
              <content>36</content>
            </con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:password)</path>
              <content>0</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="createUser again">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>createUser</con:operation>
          <con:request name="createUser again">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <createUser xmlns="urn:triptych:library:v1"><user><name>Ford</name><username>soapui-ford</username></user></createUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>500</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>conflict</content>
            </con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:errors/fault:field</path>
              <content>username</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="updateUser">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>updateUser</con:operation>
          <con:request name="updateUser">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <updateUser xmlns="urn:triptych:library:v1"><id>900001</id><user><name>Ford Prefect</name><username>soapui-ford</username><age>200</age></user></updateUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:updateUserResponse[not(*)])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="getUser">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>getUser</con:operation>
          <con:request name="getUser">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <getUser xmlns="urn:triptych:library:v1"><id>900001</id></getUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:name</path>
              <content>Ford Prefect</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="patchUser">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>patchUser</con:operation>
          <con:request name="patchUser">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <patchUser xmlns="urn:triptych:library:v1"><id>900001</id><changes><house>Guildford</house></changes><clear>age</clear></patchUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:house</path>
              <content>Guildford</content>
            </con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; string-length(//lib:result/lib:age)</path>
              <content>0</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="listUsers">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>listUsers</con:operation>
          <con:request name="listUsers">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <listUsers xmlns="urn:triptych:library:v1"><search>username:soapui-ford</search></listUsers>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:total_count</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:data/lib:id</path>
              <content>900001</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="addFriend">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>addFriend</con:operation>
          <con:request name="addFriend">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <addFriend xmlns="urn:triptych:library:v1"><id>900001</id><friend_id>1</friend_id></addFriend>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:addFriendResponse[not(*)])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="listFriends">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>listFriends</con:operation>
          <con:request name="listFriends">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <listFriends xmlns="urn:triptych:library:v1"><id>900001</id></listFriends>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:data/lib:username</path>
              <content>admin</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="removeFriend">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>removeFriend</con:operation>
          <con:request name="removeFriend">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <removeFriend xmlns="urn:triptych:library:v1"><id>900001</id><friend_id>1</friend_id></removeFriend>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:removeFriendResponse[not(*)])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="getProfile">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>getProfile</con:operation>
          <con:request name="getProfile">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <getProfile xmlns="urn:triptych:library:v1"></getProfile>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:id</path>
              <content>900001</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="updateProfile">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>updateProfile</con:operation>
          <con:request name="updateProfile">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <updateProfile xmlns="urn:triptych:library:v1"><profile><name>Ix</name></profile></updateProfile>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:name</path>
              <content>Ix</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="deleteUser as a user">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>deleteUser</con:operation>
          <con:request name="deleteUser as a user">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <deleteUser xmlns="urn:triptych:library:v1"><id>900001</id></deleteUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>500</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>forbidden</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="login">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>login</con:operation>
          <con:request name="login">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <login xmlns="urn:triptych:library:v1"><username>soapui-ford</username><password>a towel</password></login>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; string-length(//lib:result/lib:token) &gt; 20</path>
              <content>true</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="logout">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>logout</con:operation>
          <con:request name="logout">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <logout xmlns="urn:triptych:library:v1"></logout>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:logoutResponse[not(*)])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="changePassword">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>changePassword</con:operation>
          <con:request name="changePassword">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <changePassword xmlns="urn:triptych:library:v1"><current_password>a towel</current_password><new_password>another towel</new_password></changePassword>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:changePasswordResponse[not(*)])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="getProfile with the old password">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>getProfile</con:operation>
          <con:request name="getProfile with the old password">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <getProfile xmlns="urn:triptych:library:v1"></getProfile>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>401</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>unauthenticated</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>soapui-ford</con:username><con:password>a towel</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="deleteUser">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>deleteUser</con:operation>
          <con:request name="deleteUser">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <deleteUser xmlns="urn:triptych:library:v1"><id>900001</id></deleteUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:success</path>
              <content>true</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="getUser once deleted">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>getUser</con:operation>
          <con:request name="getUser once deleted">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <getUser xmlns="urn:triptych:library:v1"><id>900001</id></getUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>500</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>not_found</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
    </con:testCase>
    <con:testCase name="A role, from creation to deletion" failOnError="true" failTestCaseOnErrors="true">
      <con:testStep type="request" name="createRole">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>createRole</con:operation>
          <con:request name="createRole">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <createRole xmlns="urn:triptych:library:v1"><role><name>soapui</name></role></createRole>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:name</path>
              <content>soapui</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="updateRole">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>updateRole</con:operation>
          <con:request name="updateRole">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <updateRole xmlns="urn:triptych:library:v1"><id>${createRole#Response#//*[local-name()='id']}</id><role><name>soapui</name><description>Tests</description></role></updateRole>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:updateRoleResponse[not(*)])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="getRole">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>getRole</con:operation>
          <con:request name="getRole">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <getRole xmlns="urn:triptych:library:v1"><id>${createRole#Response#//*[local-name()='id']}</id></getRole>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:description</path>
              <content>Tests</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="listRoles">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>listRoles</con:operation>
          <con:request name="listRoles">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <listRoles xmlns="urn:triptych:library:v1"><search>name:soapui</search></listRoles>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:total_count</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="deleteRole">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>deleteRole</con:operation>
          <con:request name="deleteRole">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <deleteRole xmlns="urn:triptych:library:v1"><id>${createRole#Response#//*[local-name()='id']}</id></deleteRole>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:success</path>
              <content>true</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
    </con:testCase>
    <con:testCase name="An API key, from creation to deletion" failOnError="true" failTestCaseOnErrors="true">
      <con:testStep type="request" name="createApiKey">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>createApiKey</con:operation>
          <con:request name="createApiKey">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <createApiKey xmlns="urn:triptych:library:v1"><name>soapui</name></createApiKey>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; starts-with(//lib:result/lib:key, 'tri_')</path>
              <content>true</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="listApiKeys">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>listApiKeys</con:operation>
          <con:request name="listApiKeys">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <listApiKeys xmlns="urn:triptych:library:v1"><limit>1000</limit></listApiKeys>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; count(//lib:data[lib:name = 'soapui'])</path>
              <content>1</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="deleteApiKey">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>deleteApiKey</con:operation>
          <con:request name="deleteApiKey">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <deleteApiKey xmlns="urn:triptych:library:v1"><id>${createApiKey#Response#//*[local-name()='id']}</id></deleteApiKey>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>200</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace lib="urn:triptych:library:v1"; //lib:result/lib:success</path>
              <content>true</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
    </con:testCase>
    <con:testCase name="Faults" failOnError="true" failTestCaseOnErrors="true">
      <con:testStep type="request" name="A missing parameter">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>addTwoNumbers</con:operation>
          <con:request name="A missing parameter">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <addTwoNumbers xmlns="urn:triptych:library:v1"><a>2</a></addTwoNumbers>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>500</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>invalid</content>
            </con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:errors/fault:field</path>
              <content>b</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="Two faulty fields">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>createUser</con:operation>
          <con:request name="Two faulty fields">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <createUser xmlns="urn:triptych:library:v1"><user><age>201</age></user></createUser>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>500</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>invalid</content>
            </con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; count(//fault:errors)</path>
              <content>2</content>
            </con:configuration></con:assertion>
            <con:credentials>
              <con:username>admin</con:username><con:password>${#Project#password}</con:password>
              <con:selectedAuthProfile>Basic</con:selectedAuthProfile><con:addedBasicAuthenticationTypes>Basic</con:addedBasicAuthenticationTypes>
              <con:preemptive>true</con:preemptive><con:authType>Preemptive</con:authType>
            </con:credentials>
          </con:request>
        </con:config>
      </con:testStep>
      <con:testStep type="request" name="No credentials">
        <con:config xsi:type="con:RequestStep">
          <con:interface>LibrarySoap</con:interface>
          <con:operation>listUsers</con:operation>
          <con:request name="No credentials">
            <con:encoding>UTF-8</con:encoding>
            <con:endpoint>${#Project#endpoint}</con:endpoint>
            <con:request><![CDATA[<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>
  <listUsers xmlns="urn:triptych:library:v1"></listUsers>
</soap:Body></soap:Envelope>]]></con:request>
            <con:assertion type="Not SOAP Fault Assertion"/>
            <con:assertion type="Valid HTTP Status Codes"><con:configuration><codes>401</codes></con:configuration></con:assertion>
            <con:assertion type="XPath Match"><con:configuration>
              <path>declare namespace fault="urn:triptych:fault"; //fault:error/fault:code</path>
              <content>unauthenticated</content>
            </con:configuration></con:assertion>
          </con:request>
        </con:config>
      </con:testStep>
    </con:testCase>
  </con:testSuite>
  <con:properties>
    <con:property><con:name>endpoint</con:name><con:value>http://localhost:8080/soap/v1/library</con:value></con:property>
    <con:property><con:name>password</con:name><con:value/></con:property>
  </con:properties>
</con:soapui-project>
