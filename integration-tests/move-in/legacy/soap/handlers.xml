<handler-chains xmlns="https://jakarta.ee/xml/ns/jakartaee">
  <handler-chain>
    <handler>
      <handler-class>legacy.soap.StampHandler</handler-class>
    </handler>
  </handler-chain>
</handler-chains>
