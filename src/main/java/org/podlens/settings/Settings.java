package org.podlens.settings;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** The values in force. A change holds for the next call; a bad value is logged once, and the last good one stays. */
@ApplicationScoped
public class Settings {

    private static final Logger LOG = Logger.getLogger(Settings.class.getName());

    private final Function<String, @Nullable String> source;
    private final Map<Setting<?>, Reading> readings = new ConcurrentHashMap<>();

    private record Reading(String text, Object value) {}

    public Settings() {
        Config config = ConfigProvider.getConfig();
        this.source = key -> config.getConfigValue(key).getValue();
    }

    /** Settings from any source of text by key, for use with no container. */
    public Settings(Function<String, @Nullable String> source) {
        this.source = source;
    }

    @SuppressWarnings("unchecked") // A reading is only ever stored under the setting that parsed it.
    public <T> T get(Setting<T> setting) {
        String given = source.apply(setting.key());
        String text = given == null ? fallback(setting) : given;
        Reading last = readings.get(setting);
        if (last == null || !last.text().equals(text)) {
            last = new Reading(text, parse(setting, text, last));
            readings.put(setting, last);
        }
        return (T) last.value();
    }

    public BaseUrl baseUrl() {
        return get(Setting.BASE_URL);
    }

    private Object parse(Setting<?> setting, String text, @Nullable Reading last) {
        try {
            return setting.parse(text);
        } catch (IllegalArgumentException e) {
            String complaint = "The setting " + setting.key() + " has a bad value (" + e.getMessage() + ")";
            if (last == null && setting.guardsIdentity()) {
                throw new IllegalStateException(complaint);
            }
            LOG.warning(complaint + "; the " + (last == null ? "default" : "last good value") + " stays in force");
            return last == null ? setting.parse(fallback(setting)) : last.value();
        }
    }

    private String fallback(Setting<?> setting) {
        return !setting.inDemo().equals(setting.standard()) && get(Setting.DEMO)
                ? setting.inDemo().replace("{base}", baseUrl().value())
                : setting.standard();
    }
}
