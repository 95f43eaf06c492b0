package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.scenario.internal.model.InverterSpec.Point;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;

/** An inverter's curve: points [x, y] in which x rises and y never does. */
public record CurveType(ScalarType x, ScalarType y) implements KeyType {

    @Override
    public YamlNode read(YamlNode typed, String path, ReadContext context) {
        String form = "Write two or more points, as in [[1.06, 1], [1.10, 0.2]].";
        if (!(typed instanceof Sequence curve) || curve.items().size() < 2) {
            return context.reject(typed.at(), path, "This is not a curve.", form);
        }
        List<YamlNode> points = new ArrayList<>();
        for (YamlNode item : curve.items()) {
            if (!(item instanceof Sequence pair) || pair.items().size() != 2) {
                return context.reject(item.at(), path, "A point is not a pair of numbers.", form);
            }
            List<YamlNode> read = List.of(
                    x.read(pair.items().get(0), path, context),
                    y.read(pair.items().get(1), path, context));
            if (read.stream().anyMatch(YamlNode::isInvalid)) {
                return YamlNode.invalid(item.at());
            }
            points.add(new Sequence(read, item.at()));
        }
        for (int i = 1; i < points.size(); i++) {
            Point before = point(points.get(i - 1));
            Point point = point(points.get(i));
            if (point.x() <= before.x() || point.y() > before.y()) {
                return context.reject(
                        points.get(i).at(),
                        path,
                        "The curve is not monotone at point " + (i + 1) + ".",
                        "From point to point, the first number must rise and the second must not.");
            }
        }
        return new Sequence(points, typed.at());
    }

    public static Point point(YamlNode pair) {
        List<YamlNode> numbers = ((Sequence) pair).items();
        return new Point(
                YamlBlock.valueOf(numbers.get(0), Double.class), YamlBlock.valueOf(numbers.get(1), Double.class));
    }

    @Override
    public ObjectNode schema() {
        ObjectNode pair = JsonSchemas.arrayOf(JsonSchemas.either("number", "string"))
                .put("minItems", 2)
                .put("maxItems", 2);
        return JsonSchemas.arrayOf(pair).put("minItems", 2);
    }
}
