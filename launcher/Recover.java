import org.h2.mvstore.MVStore;

/**
 * Closes an H2 file that a killed process left open, at its newest version. Once H2 uses freed space again, the file's
 * header can point to a chunk from which the later ones are not found, and an ordinary start would drop their commits.
 * Recovery mode searches the whole file.
 */
final class Recover {

    private Recover() {}

    public static void main(String[] arguments) {
        long ordinary;
        // This throws on a damaged file, which recovery mode would take for an empty one.
        try (MVStore store = at(arguments[0]).readOnly().open()) {
            ordinary = store.getCurrentVersion();
        }
        MVStore searched = at(arguments[0]).recoveryMode().open();
        if (searched.getCurrentVersion() >= ordinary) {
            searched.close();
        } else {
            searched.closeImmediately();
        }
    }

    private static MVStore.Builder at(String file) {
        return new MVStore.Builder().fileName(file).autoCommitDisabled();
    }
}
