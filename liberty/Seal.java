import com.ibm.websphere.crypto.PasswordUtil;
import java.util.Map;

/**
 * Prints each named environment variable encrypted with PODLENS_START_KEY, one to a line. Liberty copies every value in
 * its configuration to its work area. It is given only these, and the key dies with the process.
 */
final class Seal {

    private Seal() {}

    public static void main(String[] names) throws Exception {
        Map<String, String> options = Map.of(
                PasswordUtil.PROPERTY_CRYPTO_KEY, System.getenv("PODLENS_START_KEY"), PasswordUtil.PROPERTY_NO_TRIM, "true");
        for (String name : names) {
            System.out.println(PasswordUtil.encode(System.getenv(name), "aes", options));
        }
    }
}
