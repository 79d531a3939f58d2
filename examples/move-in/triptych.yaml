services:
  parcels:
    class: com.example.Parcels
    jar: target/classes
    access: public
    original-path: /services/Parcels
  depots:
    class: com.example.Depots
    jar: target/classes
    access: public
    original-path: /api
    providers: [com.example.NoStoreFilter]
    # The filter is no guard, so the protocols on which it cannot run may stay open.
    protocols: [rest, soap, json-rpc, xml-rpc, action]
