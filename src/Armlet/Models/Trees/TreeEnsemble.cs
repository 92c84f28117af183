using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Armlet.Models.Trees;

/// <summary>Fitted trees that turn finite features into class probabilities. Immutable, and needs no native library.</summary>
internal sealed class TreeEnsemble
{
    private const string BoostedKind = "boosted";
    private const string ForestKind = "forest";
    private const int MostFeatures = 1 << 20;

    // Keeps every probability above 0, so that those of several classes can always be scaled to sum to 1.
    private const float MostLogOdds = 30;

    private readonly IReadOnlyList<IReadOnlyList<Tree>> _groups;
    private readonly TreeSum[]? _logOdds;

    private TreeEnsemble(IReadOnlyList<IReadOnlyList<Tree>> groups, int featureCount, int classCount, bool isForest)
    {
        (_groups, FeatureCount, ClassCount) = (groups, featureCount, classCount);
        _logOdds = isForest ? null : [.. groups.Select(trees => new TreeSum(trees, featureCount))];
    }

    public int FeatureCount { get; }

    public int ClassCount { get; }

    public int TreeCount => _groups.Sum(trees => trees.Count);

    /// <param name="logOdds">The trees that sum to each class's log-odds against the rest. Of two classes, only the second's.</param>
    public static TreeEnsemble Boosted(IReadOnlyList<IReadOnlyList<Tree>> logOdds, int featureCount) =>
        new(logOdds, featureCount, Math.Max(2, logOdds.Count), isForest: false);

    /// <summary>Averages the class shares of the leaves.</summary>
    public static TreeEnsemble Forest(IReadOnlyList<Tree> trees, int featureCount, int classCount) =>
        new([trees], featureCount, classCount, isForest: true);

    /// <summary>Refuses trees that are unsound, or not made for these numbers of features and classes.</summary>
    public static TreeEnsemble Load(ModelData data, int featureCount, int classCount)
    {
        data.Integer("feature-count", Math.Max(1, featureCount), Math.Min(featureCount, MostFeatures));
        data.Integer("class-count", classCount, classCount);
        return data.Text("kind") switch
        {
            ForestKind => Forest(TreeArrays.Load(data.Part("0"), featureCount, classCount), featureCount, classCount),
            BoostedKind when classCount >= 2 => Boosted(
                [.. Enumerable.Range(0, classCount == 2 ? 1 : classCount).Select(i => TreeArrays.Load(Group(data, i), featureCount, 1))],
                featureCount),
            _ => throw data.Damaged("its trees are of an unknown kind"),
        };
    }

    /// <summary>Give it a <see cref="ModelData.Part"/> of its own.</summary>
    public void Save(ModelData data)
    {
        data.Put("kind", _logOdds is null ? ForestKind : BoostedKind);
        data.Put("feature-count", FeatureCount);
        data.Put("class-count", ClassCount);
        for (int i = 0; i < _groups.Count; i++)
            TreeArrays.Save(Group(data, i), _groups[i]);
    }

    /// <summary>The probability of each class for one row. Many rows are far faster together.</summary>
    public float[] Probabilities(float[] row) => Probabilities([row])[0];

    /// <summary>For each row, the probability of each class.</summary>
    public float[][] Probabilities(IReadOnlyList<float[]> rows)
    {
        int block = TreeSum.BlockRows;
        float[] columns = new float[FeatureCount * block], scores = new float[ClassCount * block];
        var probabilities = new float[rows.Count][];
        for (int first = 0; first < rows.Count; first += block)
        {
            int count = Math.Min(block, rows.Count - first);
            for (int row = 0; row < count; row++)
            {
                float[] features = rows[first + row];
                ArgumentOutOfRangeException.ThrowIfNotEqual(features.Length, FeatureCount);
                for (int feature = 0; feature < features.Length; feature++)
                    columns[(feature * block) + row] = features[feature];
            }

            ScoreColumns(columns, block, count, scores);
            for (int row = 0; row < count; row++)
                probabilities[first + row] = scores[(row * ClassCount)..((row + 1) * ClassCount)];
        }

        return probabilities;
    }

    /// <summary>The fast path, which allocates nothing. A row's result does not depend on the rows beside it.</summary>
    /// <param name="columns">Feature f of row r is at <c>f * stride + r</c>.</param>
    /// <param name="probabilities">Receives class c of row r at <c>r * ClassCount + c</c>.</param>
    public void ScoreColumns(ReadOnlySpan<float> columns, int stride, int rows, Span<float> probabilities)
    {
        for (int first = 0; first < rows; first += TreeSum.BlockRows)
        {
            var scores = probabilities.Slice(first * ClassCount, Math.Min(TreeSum.BlockRows, rows - first) * ClassCount);
            if (_logOdds is null)
                Average(columns[first..], stride, scores);
            else if (columns.Length - first >= ((FeatureCount - 1) * stride) + TreeSum.BlockRows)
                Boost(_logOdds, columns[first..], stride, scores);
            else
                BoostPadded(_logOdds, columns[first..], stride, scores);
        }
    }

    private static ModelData Group(ModelData data, int index) => data.Part(FormattableString.Invariant($"{index}"));

    private void Average(ReadOnlySpan<float> columns, int stride, Span<float> probabilities)
    {
        probabilities.Clear();
        foreach (var tree in _groups[0])
        {
            for (int row = 0; row * ClassCount < probabilities.Length; row++)
            {
                int leaf = tree.LeafOf(columns[row..], stride);
                for (int c = 0; c < ClassCount; c++)
                    probabilities[(row * ClassCount) + c] += tree.Leaves[(leaf * ClassCount) + c];
            }
        }

        TensorPrimitives.Divide(probabilities, _groups[0].Count, probabilities);
    }

    private void BoostPadded(TreeSum[] logOdds, ReadOnlySpan<float> columns, int stride, Span<float> probabilities)
    {
        float[] padded = ArrayPool<float>.Shared.Rent(FeatureCount * TreeSum.BlockRows);
        for (int feature = 0; feature < FeatureCount; feature++)
            columns.Slice(feature * stride, probabilities.Length / ClassCount).CopyTo(padded.AsSpan(feature * TreeSum.BlockRows));
        Boost(logOdds, padded, TreeSum.BlockRows, probabilities);
        ArrayPool<float>.Shared.Return(padded);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Boost(TreeSum[] logOdds, ReadOnlySpan<float> columns, int stride, Span<float> probabilities)
    {
        Span<float> block = stackalloc float[TreeSum.BlockRows];
        int rows = probabilities.Length / ClassCount, firstClass = ClassCount - logOdds.Length;
        for (int i = 0; i < logOdds.Length; i++)
        {
            logOdds[i].Compute(columns, stride, block);
            foreach (ref var sum in MemoryMarshal.Cast<float, Vector<float>>(block))
                sum = Vector<float>.One / (Vector<float>.One + Vector.Exp(Vector.Min(-sum, new Vector<float>(MostLogOdds))));
            for (int row = 0; row < rows; row++)
                probabilities[(row * ClassCount) + firstClass + i] = block[row];
        }

        for (int row = 0; row < rows; row++)
        {
            var scores = probabilities.Slice(row * ClassCount, ClassCount);
            if (ClassCount == 2)
                scores[0] = 1 - scores[1];
            else
                TensorPrimitives.Divide(scores, TensorPrimitives.Sum(scores), scores);
        }
    }
}
