package org.podlens.projection;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * Writes a plan's result from an indexed source. It visits only what the result holds, so nothing
 * in a dropped item or an overridden duplicate can be a mismatch or count towards a limit.
 */
final class Execution {
    private static final byte[] NULL = "null".getBytes(US_ASCII);

    private final byte[] json;
    private final SourceIndex index;
    private final int maxListSize;
    private final Output out;
    private final Source source;
    private final Expansion expansion;

    Execution(Source source, SourceIndex index, Expansion expansion, int maxListSize, Output out) {
        this.json = source.json();
        this.source = source;
        this.index = index;
        this.expansion = expansion;
        this.maxListSize = maxListSize;
        this.out = out;
    }

    /** The result's top is an object even when the source's is null. */
    void writeDocument(Selection root, int value, Shape shape) {
        if (root instanceof Selection.Fields fields) {
            writeFields(fields, value, shape);
        } else if (root instanceof Edit) {
            new Editing(expansion, maxListSize, out).write(root, source.top());
        } else {
            write(root, value, shape);
        }
    }

    private void write(Selection selection, int value, Shape shape) {
        if (selection instanceof Selection.Constant constant) {
            out.write(RawJson.quote(constant.text()).getBytes(UTF_8));
            out.markValue();
        } else if (index.first(value) == 'n') {
            if (selection instanceof Selection.Required required) {
                throw Rejection.mismatch(required.expected());
            }
            out.write(NULL);
        } else if (selection instanceof Selection.Leaf leaf) {
            require(leaf.scalar().copy(json, index.offset(value), out), leaf.expected());
            out.markValue();
        } else if (selection instanceof Selection.Required required) {
            write(required.selection(), value, shape);
        } else if (selection instanceof Selection.Choice choice) {
            require(isString(value) && choice.values().contains(text(value)), choice.expected());
            source.copy(index.offset(value), out);
        } else if (selection instanceof Selection.Whole) {
            source.copy(index.offset(value), out);
        } else {
            int mark = index.mark();
            writeContainer(selection, index.open(value, shape), shape);
            index.release(mark);
        }
    }

    private void writeContainer(Selection selection, int value, Shape shape) {
        if (selection instanceof Selection.Fields fields) {
            require(index.first(value) == '{', fields.expected());
            writeFields(fields, value, shape);
        } else if (selection instanceof Selection.Items items) {
            require(index.first(value) == '[', items.expected());
            writeItems(items, value, shape.items());
        } else {
            write(variantOf((Selection.Variants) selection, value, shape), value, shape);
        }
    }

    private Selection variantOf(Selection.Variants variants, int value, Shape shape) {
        require(index.first(value) == '{', variants.expected());
        int name = index.member(value, shape.member(variants.key()));
        Selection variant = isString(name) ? variants.variants().get(text(name)) : null;
        if (variant == null) {
            throw Rejection.mismatch("the name of a type of " + variants.expected())
                    .under(variants.key());
        }
        return variant;
    }

    private void writeFields(Selection.Fields object, int value, Shape shape) {
        boolean hasKeys = index.first(value) == '{';
        List<Selection.Field> fields = object.fields();
        out.write('{');
        for (int i = 0; i < fields.size(); i++) {
            if (i > 0) {
                out.write(',');
            }
            Selection.Field field = fields.get(i);
            field.writeLabel(out);
            String key = field.key();
            if (key == null) {
                write(field.selection(), value, shape);
                continue;
            }
            require(hasKeys, object.expected());
            Shape.Member member = shape.member(key);
            try {
                write(field.selection(), index.member(value, member), member.shape());
            } catch (Rejection rejection) {
                throw rejection.under(key);
            }
        }
        out.write('}');
    }

    private void writeItems(Selection.Items items, int array, Shape itemShape) {
        if (index.isTooLong(array)) {
            throw Rejection.listTooLong(maxListSize);
        }
        out.write('[');
        int mark = index.mark();
        int position = 0;
        int kept = 0;
        for (int cell = index.firstCell(array); cell != SourceIndex.NO_CELL; cell = index.nextCell(cell)) {
            int item = index.open(index.item(cell), itemShape);
            if (meets(items.filter(), item, itemShape)) {
                if (kept++ > 0) {
                    out.write(',');
                }
                try {
                    write(items.item(), item, itemShape);
                } catch (Rejection rejection) {
                    throw rejection.under(position);
                }
            }
            index.release(mark);
            position++;
        }
        out.write(']');
    }

    private boolean meets(Condition condition, int value, Shape shape) {
        if (condition instanceof Condition.All all) {
            List<Condition> parts = all.parts();
            for (int i = 0; i < parts.size(); i++) {
                if (!meets(parts.get(i), value, shape)) {
                    return false;
                }
            }
            return true;
        }
        byte first = index.first(value);
        if (condition instanceof Condition.Key key) {
            return first == '{' && keyMeets(key, value, shape);
        }
        return first != 'n'
                && !RawJson.isContainer(first)
                && ((Condition.Value) condition).test().passes(text(value), RawJson.isBoolean(first));
    }

    private boolean keyMeets(Condition.Key key, int object, Shape shape) {
        Shape.Member member = shape.member(key.key());
        int mark = index.mark();
        int value = index.open(index.member(object, member), member.shape());
        boolean met = meets(key.condition(), value, member.shape());
        index.release(mark);
        return met;
    }

    private boolean isString(int value) {
        return index.first(value) == '"';
    }

    private String text(int value) {
        return RawJson.text(json, index.offset(value));
    }

    private static void require(boolean matches, String expected) {
        if (!matches) {
            throw Rejection.mismatch(expected);
        }
    }
}
