rpc:
  get-writes: true

aliases:
  paths: {/ws.php: /rpc}
  operations: {insertuser: createUser, delete_user: deleteUser}
