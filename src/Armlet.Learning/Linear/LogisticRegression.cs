using System.Numerics.Tensors;
using Armlet.Models;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Armlet.Learning.Linear;

/// <summary>Binary or multinomial logistic regression. Minimises the weighted log losses plus L2 / 2 × the squared weights.</summary>
internal sealed record LogisticRegression
{
    private const int RowsPerBlock = 256;
    private const int PreconditionerRows = 8192;

    /// <summary>The inverse of scikit-learn's C. Intercepts are not penalised.</summary>
    public double L2 { get; init; } = 1;

    public int MostIterations { get; init; } = 200;

    public CancellationToken Cancellation { get; init; }

    /// <param name="rows">Best standardised, as the penalty treats all features alike.</param>
    /// <param name="weights">Of each row; 1 by default.</param>
    public LinearModel Fit(IReadOnlyList<float[]> rows, IReadOnlyList<int> classOfRow, int classes, IReadOnlyList<float>? weights = null)
    {
        var problem = new Problem(rows, classOfRow, classes, weights ?? [.. Enumerable.Repeat(1f, rows.Count)], L2);
        var curvature = problem.Curvature();
        var solution = Lbfgs.Minimise(
            point =>
            {
                Cancellation.ThrowIfCancellationRequested();
                return problem.Evaluate(point);
            },
            vector => CreateVector.DenseOfEnumerable(vector.Chunk(problem.Width).Select(CreateVector.Dense).SelectMany(curvature.Solve)),
            CreateVector.Dense<double>(LinearModel.RowsFor(classes) * problem.Width),
            MostIterations);
        return problem.ModelAt(solution);
    }

    /// <summary>A point holds, for each row of the model, its weights and then its intercept. The loss is per unit of row weight.</summary>
    private sealed class Problem(
        IReadOnlyList<float[]> rows, IReadOnlyList<int> classOfRow, int classes, IReadOnlyList<float> weights, double l2)
    {
        private readonly int _features = rows[0].Length;
        private readonly double _totalWeight = weights.Sum(weight => (double)weight);

        public int Width => _features + 1;

        public LinearModel ModelAt(Vector<double> point)
        {
            float[][] parts = [.. point.Select(value => (float)value).Chunk(Width)];
            return new([.. parts.SelectMany(part => part[..^1])], [.. parts.Select(part => part[^1])]);
        }

        public (double Loss, Vector<double> Gradient) Evaluate(Vector<double> point)
        {
            var model = ModelAt(point);
            double loss = 0;
            var gradient = new double[point.Count];
            var block = new float[point.Count];
            for (int first = 0; first < rows.Count; first += RowsPerBlock)
            {
                // Single precision is twice as fast, and is exact enough for the sum of one block.
                Array.Clear(block);
                loss += AddRows(model, first, Math.Min(first + RowsPerBlock, rows.Count), block);
                for (int i = 0; i < block.Length; i++)
                    gradient[i] += block[i];
            }

            for (int i = 0; i < gradient.Length; i++)
            {
                double weight = i % Width == _features ? 0 : point[i];
                loss += l2 * weight * weight / 2;
                gradient[i] += l2 * weight;
            }

            return (loss / _totalWeight, CreateVector.Dense(gradient) / _totalWeight);
        }

        /// <summary>The Hessian for one class, from evenly spaced rows, as if every prediction were about 90 % sure.</summary>
        public Cholesky<double> Curvature()
        {
            const double TypicalVariance = 0.1, RoundingGuard = 1e-4;
            int count = Math.Min(rows.Count, PreconditionerRows);
            float[][] sample = [.. Enumerable.Range(0, count).Select(i => rows[(int)((long)i * rows.Count / count)])];
            float[][] columns = [.. Enumerable.Range(0, Width).Select(j => Array.ConvertAll(sample, row => j < _features ? row[j] : 1))];
            var hessian = CreateMatrix.Dense<double>(Width, Width);
            for (int i = 0; i < Width; i++)
            {
                for (int j = 0; j <= i; j++)
                    hessian[i, j] = hessian[j, i] = TypicalVariance * TensorPrimitives.Dot(columns[i], columns[j]) / count;
                hessian[i, i] += (RoundingGuard * (hessian[i, i] + RoundingGuard)) + (l2 / _totalWeight);
            }

            return hessian.Cholesky();
        }

        private double AddRows(LinearModel model, int first, int end, float[] gradient)
        {
            Span<double> logProbabilities = stackalloc double[classes];
            int firstClass = classes - LinearModel.RowsFor(classes);
            double loss = 0;
            for (int i = first; i < end; i++)
            {
                model.LogProbabilities(rows[i], logProbabilities);
                loss -= weights[i] * logProbabilities[classOfRow[i]];
                for (int label = firstClass; label < classes; label++)
                {
                    // The floor keeps denormal numbers, which are very slow, out of the sums.
                    double probability = Math.Exp(Math.Max(-40, logProbabilities[label]));
                    float error = weights[i] * (float)(probability - (label == classOfRow[i] ? 1 : 0));
                    var sums = gradient.AsSpan((label - firstClass) * Width, Width);
                    TensorPrimitives.MultiplyAdd(rows[i], error, sums[..^1], sums[..^1]);
                    sums[^1] += error;
                }
            }

            return loss;
        }
    }
}
