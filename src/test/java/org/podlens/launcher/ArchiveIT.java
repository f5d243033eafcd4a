package org.podlens.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.podlens.harness.Eventually.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.podlens.harness.Platform;
import org.podlens.harness.Scratch;

@Tag("slow")
class ArchiveIT {
    private static final Path BUILD =
            Path.of(System.getProperty("podlens.build", "target")).toAbsolutePath();

    @TempDir
    private Path folder;

    @Test
    void unpackedAnywhereItRunsTheDemo() throws Exception {
        Path elsewhere = Files.createDirectory(folder.resolve("some where"));
        run(elsewhere, "tar", "-xzf", BUILD.resolve("podlens.tar.gz").toString());
        Path home = elsewhere.resolve("podlens");
        assertThat(home.resolve("src")).doesNotExist();
        assertThat(home.resolve("podlens.war")).hasSameBinaryContentAs(BUILD.resolve("podlens.war"));
        assertThat(home.resolve("liberty/server.xml")).isRegularFile();

        Path console = folder.resolve("console.txt");
        ProcessBuilder builder = new ProcessBuilder(
                        home.resolve("podlens").toString(),
                        "demo",
                        "--server",
                        Platform.SERVER,
                        "--port",
                        String.valueOf(Scratch.port()),
                        "--management-port",
                        String.valueOf(Scratch.port()))
                .directory(elsewhere.toFile())
                .redirectErrorStream(true)
                .redirectOutput(console.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(PODLENS|MP_JWT|INRUPT)_.*"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process launcher = builder.start();
        try {
            eventually(Duration.ofMinutes(5), () -> {
                if (launcher.isAlive()) {
                    assertThat(Files.readString(console)).contains("Stop with Ctrl-C");
                }
            });
            assertThat(Files.readString(console))
                    .contains("Podlens is ready at ")
                    .doesNotContain("Building");

            String tour = Files.readString(console)
                    .lines()
                    .filter(line -> line.startsWith("  "))
                    .collect(Collectors.joining("\n"));
            String viewOnly = tour.replaceAll("(?m)^.*/account\\.json$", "");
            assertThat(run(elsewhere, "bash", "-ec", tour)).contains("iban");
            assertThat(run(elsewhere, "bash", "-ec", viewOnly))
                    .contains("housing")
                    .doesNotContain("iban");
        } finally {
            launcher.destroy();
            launcher.waitFor();
        }
    }

    private static String run(Path directory, String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
