package org.podlens.harness;

@FunctionalInterface
public interface ThrowingRunnable {

    void run() throws Exception;
}
