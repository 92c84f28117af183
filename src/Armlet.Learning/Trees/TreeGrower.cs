using Armlet.Models.Trees;

namespace Armlet.Learning.Trees;

/// <summary>Grows one tree of a random forest until its leaves are pure or cannot be split.</summary>
internal sealed class TreeGrower(float[][] columns, int[] classes, float[] weights, int classCount, Random random)
{
    private readonly int[] _rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
    private readonly int[] _candidates = [.. Enumerable.Range(0, columns.Length)];
    private readonly float[] _values = new float[weights.Length];
    private readonly double[] _totals = new double[classCount], _below = new double[classCount];
    private readonly List<int> _features = [], _left = [], _right = [];
    private readonly List<float> _thresholds = [], _leaves = [];

    // A queue, since the depth of an unpruned tree has no bound that the call stack could rely on.
    private readonly Queue<(Range Rows, List<int> Side, int Parent)> _pending = new();

    public Tree Grow()
    {
        AddNode(0, _rows.Length);
        while (_pending.TryDequeue(out var child))
            child.Side[child.Parent] = AddNode(child.Rows.Start.Value, child.Rows.End.Value);
        return new Tree([.. _features], [.. _thresholds], [.. _left], [.. _right], [.. _leaves]);
    }

    private int AddNode(int first, int end)
    {
        var rows = _rows.AsSpan(first..end);
        Array.Clear(_totals);
        foreach (int row in rows)
            _totals[classes[row]] += weights[row];

        double total = _totals.Sum();
        if (_totals.Count(weight => weight > 0) == 1 || BestSplit(rows, total) is not { } split)
        {
            _leaves.AddRange(_totals.Select(weight => (float)(weight / total)));
            return ~((_leaves.Count / classCount) - 1);
        }

        int middle = first + Partition(rows, split), node = _features.Count;
        _features.Add(split.Feature);
        _thresholds.Add(split.Threshold);
        _left.Add(0);
        _right.Add(0);
        _pending.Enqueue((first..middle, _left, node));
        _pending.Enqueue((middle..end, _right, node));
        return node;
    }

    /// <summary>Features that are constant in these rows do not count as tried.</summary>
    private Split? BestSplit(Span<int> rows, double total)
    {
        Split? best = null;
        for (int i = 0, toTry = (int)Math.Sqrt(columns.Length); i < _candidates.Length && toTry > 0; i++)
        {
            int drawn = random.Next(i, _candidates.Length);
            (_candidates[i], _candidates[drawn]) = (_candidates[drawn], _candidates[i]);
            if (BestSplitOn(_candidates[i], rows, total) is not { } split)
                continue;
            toTry--;
            if (best is null || split.Purity > best.Value.Purity)
                best = split;
        }

        return best;
    }

    private Split? BestSplitOn(int feature, Span<int> rows, double total)
    {
        var values = _values.AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++)
            values[i] = columns[feature][rows[i]];
        values.Sort(rows);

        Array.Clear(_below);
        double below = 0, bestPurity = double.NegativeInfinity;
        int bestLast = -1;
        for (int i = 0; i + 1 < rows.Length; i++)
        {
            _below[classes[rows[i]]] += weights[rows[i]];
            below += weights[rows[i]];
            if (values[i] < values[i + 1] && Purity(below, total - below) is var purity && purity > bestPurity)
                (bestPurity, bestLast) = (purity, i);
        }

        if (bestLast < 0)
            return null;
        float middle = (values[bestLast] / 2) + (values[bestLast + 1] / 2);
        return new Split(feature, middle < values[bestLast + 1] ? middle : values[bestLast], bestPurity);
    }

    /// <summary>The total weight less the weighted Gini impurity of the two sides.</summary>
    private double Purity(double below, double above)
    {
        double squaresBelow = 0, squaresAbove = 0;
        for (int c = 0; c < _totals.Length; c++)
        {
            squaresBelow += _below[c] * _below[c];
            squaresAbove += (_totals[c] - _below[c]) * (_totals[c] - _below[c]);
        }

        return (squaresBelow / below) + (squaresAbove / above);
    }

    private int Partition(Span<int> rows, Split split)
    {
        int left = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            if (!(columns[split.Feature][rows[i]] > split.Threshold))
            {
                (rows[left], rows[i]) = (rows[i], rows[left]);
                left++;
            }
        }

        return left;
    }

    private readonly record struct Split(int Feature, float Threshold, double Purity);
}
