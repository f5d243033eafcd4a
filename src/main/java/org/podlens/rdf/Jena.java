package org.podlens.rdf;

import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/** Starts Jena, which its classes need before their first use. */
final class Jena {
    static {
        JenaSystem.init();
        TypeMapper forgetful = new ForgetfulTypes();
        TypeMapper.getInstance().listTypes().forEachRemaining(forgetful::registerDatatype);
        TypeMapper.setInstance(forgetful);
    }

    private Jena() {}

    static void start() {
        // Loading this class does the work, once.
    }

    /** Jena's own mapper keeps every datatype that it has ever read, so uploads could fill the heap. */
    private static final class ForgetfulTypes extends TypeMapper {
        @Override
        public @Nullable RDFDatatype getSafeTypeByName(@Nullable String iri) {
            RDFDatatype known = iri == null ? null : getTypeByName(iri);
            return known != null || iri == null ? known : new BaseDatatype(iri);
        }
    }
}
