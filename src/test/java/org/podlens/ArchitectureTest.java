package org.podlens;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Clock;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.podlens.time.WallClock;

class ArchitectureTest {

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(WallClock.class.getProtectionDomain().getCodeSource().getLocation());

    private static final Set<String> CLOCK_READS = Set.of(
            "java.lang.System.currentTimeMillis()",
            "java.util.Date.<init>()",
            "java.util.Calendar.getInstance()",
            "java.util.GregorianCalendar.<init>()",
            "java.time.InstantSource.system()");

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.podlens.(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching("org.podlens.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyWebKnowsHttp() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.podlens.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.ws.rs..", "jakarta.servlet..", "org.podlens.web..")
                .check(PRODUCT);
    }

    @Test
    void projectionIsPlainJava() {
        noClasses()
                .that()
                .resideInAPackage("org.podlens.projection..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("jakarta..", "org.eclipse..", "org.podlens..")
                        .and(not(resideInAPackage("org.podlens.projection.."))))
                .check(PRODUCT);
    }

    @Test
    void storageKnowsNeitherViewsNorAccess() {
        noClasses()
                .that()
                .resideInAPackage("org.podlens.storage..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.podlens.views..", "org.podlens.access..")
                .check(PRODUCT);
    }

    @Test
    void onlyTimeReadsTheWallClock() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.podlens.time")
                .should()
                .accessTargetWhere(describe("it reads the wall clock", ArchitectureTest::readsTheWallClock))
                .check(PRODUCT);
    }

    @Test
    void namesSayWhatThingsAreFor() {
        noClasses()
                .should()
                .haveNameMatching(".*(Manager|Helpers?|Utils?|Impl)")
                .orShould()
                .resideInAnyPackage("..util..", "..utils..", "..common..", "..impl..", "..helpers..")
                .check(PRODUCT);
    }

    /** NullAway checks only the packages that say so. */
    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .filteredOn(each -> !each.isAnnotatedWith(NullMarked.class))
                .extracting(JavaPackage::getName)
                .isEmpty();
    }

    private static boolean readsTheWallClock(JavaAccess<?> access) {
        if (!(access.getTarget() instanceof CodeUnitAccessTarget target)) {
            return false;
        }
        JavaClass owner = target.getOwner();
        boolean isGivenAClock =
                target.getRawParameterTypes().stream().anyMatch(type -> type.isEquivalentTo(Clock.class));
        return CLOCK_READS.contains(target.getFullName())
                || (owner.isEquivalentTo(Clock.class) && target.getName().matches("system.*|tick.+"))
                || (owner.getPackageName().equals("java.time")
                        && target.getName().equals("now")
                        && !isGivenAClock);
    }
}
