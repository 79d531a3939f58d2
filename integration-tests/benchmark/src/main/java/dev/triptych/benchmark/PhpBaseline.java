package dev.triptych.benchmark;

import java.nio.file.Path;
import java.util.List;

/** PHP-FPM with its opcode cache, behind nginx, with kept connections between them. */
final class PhpBaseline {
    private static final int WORKERS = 32;

    private PhpBaseline() {}

    static ServerProcess fpm() {
        Programs.write(BenchmarkServers.FOLDER.resolve("add.php"), """
                <?php
                header('Content-Type: application/json');
                echo json_encode(['result' => $_GET['a'] + $_GET['b']]);
                """);
        return new ServerProcess("php-fpm", port -> {
            Path config = Programs.write(
                    BenchmarkServers.FOLDER.resolve("fpm.conf"),
                    "error_log = %s\n[www]\nlisten = 127.0.0.1:%s\npm = static\npm.max_children = %s\n"
                            .formatted(BenchmarkServers.FOLDER.resolve("fpm-errors.log"), port, 2 * WORKERS));
            return List.of(
                    Programs.find("php-fpm"),
                    "--nodaemonize",
                    "--allow-to-run-as-root",
                    "--fpm-config",
                    config.toString(),
                    "-d",
                    "opcache.enable=1");
        });
    }

    static ServerProcess nginx(ServerProcess fpm) {
        return new ServerProcess("nginx", port -> {
            Path config = Programs.write(BenchmarkServers.FOLDER.resolve("nginx.conf"), """
                    daemon off;
                    worker_processes auto;
                    pid nginx.pid;
                    events {}
                    http {
                      access_log off;
                      keepalive_requests 100000000;
                      client_body_temp_path spill; fastcgi_temp_path spill; proxy_temp_path spill; uwsgi_temp_path spill; scgi_temp_path spill;
                      upstream php { server 127.0.0.1:%s; keepalive 8; }
                      server {
                        listen 127.0.0.1:%s;
                        location / {
                          fastcgi_pass php;
                          fastcgi_keep_conn on;
                          fastcgi_param SCRIPT_FILENAME "%s";
                          fastcgi_param REQUEST_METHOD $request_method;
                          fastcgi_param QUERY_STRING $query_string;
                        }
                      }
                    }
                    """.formatted(
                            fpm.port(), port, BenchmarkServers.FOLDER.resolve("add.php")));
            return List.of(
                    Programs.find("nginx"),
                    "-e",
                    "stderr",
                    "-p",
                    BenchmarkServers.FOLDER.toString(),
                    "-c",
                    config.toString());
        });
    }
}
