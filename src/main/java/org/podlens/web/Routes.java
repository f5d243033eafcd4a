package org.podlens.web;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Serves every annotated resource from the root. */
@ApplicationPath("/")
public class Routes extends Application {}
