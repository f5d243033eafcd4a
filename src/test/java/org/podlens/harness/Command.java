package org.podlens.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** Runs another program to its end. */
public final class Command {

    private Command() {}

    /** Returns the program's output, or fails with it. */
    public static String run(ProcessBuilder command, String input) throws IOException {
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = command.redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.command().get(0) + " failed: " + output);
        }
        return output;
    }

    public static void run(String... command) throws IOException {
        run(new ProcessBuilder(command), "");
    }
}
