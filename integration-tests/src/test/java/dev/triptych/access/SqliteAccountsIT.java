package dev.triptych.access;

import dev.triptych.harness.Server;

class SqliteAccountsIT extends AccountsIT {
    @Override
    Server server() {
        return Server.shared();
    }
}
