services:
  stock:
    openapi: stock.yaml
    url: ${STOCK_URL}
    access: public
    upstream:
      headers: {X-Api-Key: "${STOCK_KEY}"}
