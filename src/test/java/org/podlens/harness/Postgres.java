package org.podlens.harness;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real PostgreSQL on loopback. It keeps its port and its data when it is stopped and started again. */
public final class Postgres implements AutoCloseable {

    public static final String USER = "podlens";
    public static final String PASSWORD = "database-secret";
    // The library itself signs in as the superuser, without a password.
    private static final String WHO_MAY_CONNECT = """
            host postgres postgres samehost trust
            host all      all      samehost scram-sha-256
            host replication postgres samehost trust
            """;

    private final Path folder = Scratch.folder("postgres");
    private final int port;
    private EmbeddedPostgres running;

    public Postgres() {
        this(Scratch.port());
    }

    private Postgres(int port) {
        this.port = port;
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    }

    /** Runs one until it is interrupted. The arguments are the port and the names of the databases. */
    public static void main(String[] arguments) throws InterruptedException {
        Postgres postgres = new Postgres(Integer.parseInt(arguments[0])).start();
        for (int i = 1; i < arguments.length; i++) {
            System.out.println(postgres.createDatabase(arguments[i]).urlWithCredentials());
        }
        Thread.currentThread().join();
    }

    /** Does nothing if it is running. */
    public synchronized Postgres start() {
        if (running != null) {
            return this;
        }
        Path data = folder.resolve("data");
        boolean first = !Files.exists(data);
        Redirect log = Redirect.appendTo(folder.resolve("postgres.log").toFile());
        try {
            Files.createDirectories(folder);
            running = EmbeddedPostgres.builder()
                    .setPort(port)
                    .setDataDirectory(data)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setDataDirectoryCustomizer(Postgres::requirePasswords)
                    // The library turns both off for speed, and then a commit promises nothing.
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("unix_socket_directories", "")
                    .setPGStartupWait(Duration.ofMinutes(2))
                    .setOutputRedirector(log)
                    .setErrorRedirector(log)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (first) {
            administer("CREATE ROLE " + USER + " LOGIN PASSWORD '" + PASSWORD + "'");
        }
        return this;
    }

    /** Cuts every connection and rolls back what is open, as {@code pg_ctl stop -m fast} does. */
    public synchronized void stop() {
        if (running != null) {
            try {
                running.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            running = null;
        }
    }

    public void restart() {
        stop();
        start();
    }

    /** A running standby that streams from this server, which is stopped for the moment that the copy takes. */
    public Postgres standby() throws IOException {
        Postgres standby = new Postgres();
        Path from = folder.resolve("data");
        Path to = Files.createDirectories(standby.folder).resolve("data");
        stop();
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        start();
        Files.createFile(to.resolve("standby.signal"));
        Files.writeString(
                to.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 user=postgres port=" + port + "'\n");
        return standby.start();
    }

    /** Makes a standby fall behind: it still receives the primary's changes, but shows none of them. */
    public void pauseReplay() {
        administer("SELECT pg_wal_replay_pause()");
    }

    /** Makes a standby the primary, with all that it has received. */
    public void promote() {
        administer("SELECT pg_wal_replay_resume(); SELECT pg_promote()");
    }

    public int port() {
        return port;
    }

    /** An empty database that belongs to {@link #USER}, who is no superuser. */
    public Database createDatabase() {
        return createDatabase("podlens_" + Scratch.name());
    }

    @Override
    public void close() {
        stop();
    }

    private Database createDatabase(String name) {
        administer("CREATE DATABASE " + name + " OWNER " + USER);
        return new Database("jdbc:postgresql://127.0.0.1:" + port + "/" + name);
    }

    private synchronized void administer(String command) {
        try (Connection connection = running.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(command);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void requirePasswords(File data) {
        try {
            Files.writeString(data.toPath().resolve("pg_hba.conf"), WHO_MAY_CONNECT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The URL holds no credentials. */
    public record Database(String url) {

        /** The same database by way of these loopback ports, which the driver tries in turn. */
        public Database at(int... ports) {
            String hosts =
                    IntStream.of(ports).mapToObj(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
            return new Database(url.replaceFirst("//[^/]+", "//" + hosts));
        }

        public String urlWithCredentials() {
            return url + "?user=" + USER + "&password=" + PASSWORD;
        }

        public Connection connect() throws SQLException {
            return DriverManager.getConnection(url, USER, PASSWORD);
        }

        /** Needs PostgreSQL's client programs on the path, as {@link #restore} does. */
        public Path dump() throws IOException {
            Path file = Files.createDirectories(Scratch.folder("backups")).resolve("podlens.dump");
            run("", "pg_dump", "--format=custom", "--file=" + file, "--dbname=" + uri());
            return file;
        }

        public void restore(Path dump) throws IOException {
            run("", "pg_restore", "--single-transaction", "--no-owner", "--dbname=" + uri(), dump.toString());
        }

        /** Returns the report of {@code pgbench}, which gets the script as its input. */
        public String pgbench(String script, String... options) {
            try {
                return run(
                        script,
                        Stream.of(new String[] {"pgbench"}, options, new String[] {uri()})
                                .flatMap(Stream::of)
                                .toArray(String[]::new));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private String uri() {
            return url.substring("jdbc:".length());
        }

        private static String run(String input, String... command) throws IOException {
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().put("PGUSER", USER);
            builder.environment().put("PGPASSWORD", PASSWORD);
            return Command.run(builder, input);
        }
    }
}
