using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Armlet.Models.Trees;

/// <summary>Adds up small trees for many rows at once, with vector instructions and no branch that depends on the data.</summary>
/// <remarks>
/// Every row starts at a tree's leftmost leaf and meets all splits, parents first. A row that sits at the leftmost leaf below a
/// split, and lies above its threshold, jumps to the leftmost leaf of the right branch. Leaves are known by their values, so the
/// end of the walk needs no look-up.
/// </remarks>
internal sealed class TreeSum
{
    private readonly Jump[] _jumps;
    private readonly (float FirstLeaf, int Splits)[] _trees;
    private readonly int _featureCount;

    public TreeSum(IReadOnlyList<Tree> trees, int featureCount)
    {
        var jumps = new List<Jump>();
        _trees = new (float, int)[trees.Count];
        for (int i = 0; i < trees.Count; i++)
            _trees[i] = (AddJumps(trees[i], jumps), trees[i].Splits);
        (_jumps, _featureCount) = ([.. jumps], featureCount);
    }

    /// <summary>The number of rows that <see cref="Compute"/> takes.</summary>
    public static int BlockRows => 4 * Vector<float>.Count;

    /// <summary>Feature f of row r is at <c>f * stride + r</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<float> columns, int stride, Span<float> sums)
    {
        // This check stands in for those of the loads below.
        ArgumentOutOfRangeException.ThrowIfNegative(stride);
        ArgumentOutOfRangeException.ThrowIfLessThan(columns.Length, ((long)(_featureCount - 1) * stride) + BlockRows);

        ref float origin = ref MemoryMarshal.GetReference(columns);
        int width = Vector<float>.Count, next = 0;
        Vector<float> sumA = default, sumB = default, sumC = default, sumD = default;
        foreach (var (firstLeaf, splits) in _trees)
        {
            Vector<float> a = new(firstLeaf), b = a, c = a, d = a;
            foreach (ref readonly var jump in _jumps.AsSpan(next, splits))
            {
                ref float column = ref Unsafe.Add(ref origin, jump.Feature * stride);
                Vector<float> threshold = new(jump.Threshold), from = new(jump.From), to = new(jump.To);
                a = Move(a, Vector.LoadUnsafe(ref column), threshold, from, to);
                b = Move(b, Vector.LoadUnsafe(ref column, (nuint)width), threshold, from, to);
                c = Move(c, Vector.LoadUnsafe(ref column, (nuint)(2 * width)), threshold, from, to);
                d = Move(d, Vector.LoadUnsafe(ref column, (nuint)(3 * width)), threshold, from, to);
            }

            next += splits;
            sumA += a;
            sumB += b;
            sumC += c;
            sumD += d;
        }

        sumA.CopyTo(sums);
        sumB.CopyTo(sums[width..]);
        sumC.CopyTo(sums[(2 * width)..]);
        sumD.CopyTo(sums[(3 * width)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Move(
        Vector<float> leaf, Vector<float> feature, Vector<float> threshold, Vector<float> from, Vector<float> to) =>
        Vector.ConditionalSelect(Vector.Equals<float>(leaf, from) & Vector.GreaterThan<float>(feature, threshold), to, leaf);

    /// <summary>Returns the value of the tree's leftmost leaf.</summary>
    private static float AddJumps(Tree tree, List<Jump> jumps)
    {
        float[] leaves = MadeDistinct(tree.Leaves), leftmost = new float[tree.Splits];
        float Leftmost(int node) => node < 0 ? leaves[~node] : leftmost[node];
        for (int split = tree.Splits - 1; split >= 0; split--)
            leftmost[split] = Leftmost(tree.Left[split]);
        for (int split = 0; split < tree.Splits; split++)
            jumps.Add(new Jump(tree.Features[split], tree.Thresholds[split], leftmost[split], Leftmost(tree.Right[split])));
        return Leftmost(tree.Root);
    }

    /// <summary>Tells equal leaves apart by their last bit.</summary>
    private static float[] MadeDistinct(float[] leaves)
    {
        float[] sorted = [.. leaves], distinct = new float[leaves.Length];
        int[] order = [.. Enumerable.Range(0, leaves.Length)];
        Array.Sort(sorted, order);
        float previous = float.NegativeInfinity;
        for (int i = 0; i < sorted.Length; i++)
            distinct[order[i]] = previous = MathF.Max(sorted[i], MathF.BitIncrement(previous));
        return distinct;
    }

    private readonly record struct Jump(int Feature, float Threshold, float From, float To);
}
