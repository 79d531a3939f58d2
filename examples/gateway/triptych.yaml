services:
  billing:
    wsdl: billing.wsdl
    url: ${BILLING_URL}
    reads: ["Get*"]
    access: {read: public, write: user}
    original-path: /Billing.asmx
    upstream:
      soap-headers: {AuthHeader: {Key: "${BILLING_KEY}"}}
