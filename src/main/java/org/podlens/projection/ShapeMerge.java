package org.podlens.projection;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Works out a plan's shape by merging all the nodes that look at the same source value. */
final class ShapeMerge {
    // Variants that read different keys can multiply the paths with each level.
    private static final int MAX_STEPS = 500_000;

    private final Map<Set<Reader>, Shape> merged = new HashMap<>();
    private int steps;

    /** A selection or a condition, by identity: a record's own hash would walk all below it. */
    private record Reader(Object node) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(Object other) {
            return other instanceof Reader reader && reader.node == node;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(node);
        }
    }

    Shape of(Selection root) {
        return merge(Set.of(new Reader(root)));
    }

    private Shape merge(Set<Reader> readers) {
        Shape shape = merged.get(readers);
        if (shape == null) {
            var inside = new Inside();
            readers.forEach(reader -> inside.add(reader.node()));
            Map<String, Shape> keys = new LinkedHashMap<>();
            inside.keys.forEach((key, theirs) -> keys.put(key, merge(theirs)));
            shape = new Shape(keys, inside.items.isEmpty() ? null : merge(inside.items));
            merged.put(readers, shape);
        }
        return shape;
    }

    /** Who reads which part of one value. */
    private final class Inside {
        private final Map<String, Set<Reader>> keys = new LinkedHashMap<>();
        private final Set<Reader> items = new HashSet<>();

        void add(Object node) {
            if (++steps > MAX_STEPS) {
                throw new InvalidDefinition("query", "The query reads too many different paths");
            }
            if (node instanceof Selection.Required required) {
                add(required.selection());
            } else if (node instanceof Selection.Items list) {
                items.add(new Reader(list.filter()));
                items.add(new Reader(list.item()));
            } else if (node instanceof Selection.Fields object) {
                object.fields().forEach(this::addField);
            } else if (node instanceof Selection.Variants variants) {
                readersOf(variants.key());
                variants.variants().values().forEach(this::add);
            } else if (node instanceof Condition.All all) {
                all.parts().forEach(this::add);
            } else if (node instanceof Condition.Key key) {
                readersOf(key.key()).add(new Reader(key.condition()));
            }
        }

        private void addField(Selection.Field field) {
            String key = field.key();
            if (key == null) {
                add(field.selection());
            } else {
                steps++;
                readersOf(key).add(new Reader(field.selection()));
            }
        }

        private Set<Reader> readersOf(String key) {
            return keys.computeIfAbsent(key, unused -> new HashSet<>());
        }
    }
}
