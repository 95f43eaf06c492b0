package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.study.internal.casefile.InverterSpec.Point;
import org.feedcap.study.internal.casefile.Node.Sequence;

/** An inverter's curve: points [x, y] in which x rises and y never does. */
record CurveType(ScalarType x, ScalarType y) implements Type {

    @Override
    public Node read(Node typed, String path, Reading reading) {
        String form = "Write two or more points, as in [[1.06, 1], [1.10, 0.2]].";
        if (!(typed instanceof Sequence curve) || curve.items().size() < 2) {
            return reading.reject(typed.at(), path, "This is not a curve.", form);
        }
        List<Node> points = new ArrayList<>();
        for (Node item : curve.items()) {
            if (!(item instanceof Sequence pair) || pair.items().size() != 2) {
                return reading.reject(item.at(), path, "A point is not a pair of numbers.", form);
            }
            List<Node> read = List.of(
                    x.read(pair.items().get(0), path, reading),
                    y.read(pair.items().get(1), path, reading));
            if (read.stream().anyMatch(Node::isInvalid)) {
                return Node.invalid(item.at());
            }
            points.add(new Sequence(read, item.at()));
        }
        for (int i = 1; i < points.size(); i++) {
            Point before = point(points.get(i - 1));
            Point point = point(points.get(i));
            if (point.x() <= before.x() || point.y() > before.y()) {
                return reading.reject(
                        points.get(i).at(),
                        path,
                        "The curve is not monotone at point " + (i + 1) + ".",
                        "From point to point, the first number must rise and the second must not.");
            }
        }
        return new Sequence(points, typed.at());
    }

    static Point point(Node pair) {
        List<Node> numbers = ((Sequence) pair).items();
        return new Point(Block.valueOf(numbers.get(0), Double.class), Block.valueOf(numbers.get(1), Double.class));
    }

    @Override
    public ObjectNode schema() {
        ObjectNode pair = Schemas.arrayOf(Schemas.either("number", "string"))
                .put("minItems", 2)
                .put("maxItems", 2);
        return Schemas.arrayOf(pair).put("minItems", 2);
    }
}
