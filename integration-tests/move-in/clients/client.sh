# curl, on JAX-RS and jsonrpc4j. The argument is a server's address.
show='\n%{http_code} %{content_type}\n'
printf 'sum '
curl -s "$1/calculator" -d '{"id": 1, "method": "subtract", "params": [8, 3]}' | tr -cd '5'
echo
curl -s -w "$show" --compressed "$1/api/items/1" -H 'Accept: application/xml'
curl -s -w "$show" -L "$1/api/items/moved"
curl -s -w "$show" "$1/api/items" -H 'Content-Type: application/json' -H 'Transfer-Encoding: chunked' -d '{"id": 7}'
curl -s -w "$show" --http1.0 "$1/api/items/form" -d name=ab -d count=2
printf 'fault '
curl -s -w "$show" "$1/api/items/10"
