package org.podlens.keys;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** Makes the {@link DataSource} injectable, for the few statements that must commit apart from any JPA work. */
@Dependent
public class DirectDatabase {

    private static final String NAME = "jdbc/podlens";

    @Produces
    DataSource dataSource() {
        try {
            return InitialContext.doLookup(NAME);
        } catch (NamingException e) {
            throw new IllegalStateException("The server has no data source named " + NAME, e);
        }
    }
}
