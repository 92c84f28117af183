using System.Numerics.Tensors;

namespace Armlet.Biomarkers.Fitting;

/// <summary>Adds alpha × (ratio × |w|₁ + (1 - ratio) / 2 × |w|²) to the mean loss, as scikit-learn's ElasticNet does.</summary>
internal readonly record struct Penalty(double Alpha, double L1Ratio);

/// <summary>
/// Linear or logistic regression with an elastic-net penalty, by coordinate descent (Friedman, Hastie and Tibshirani 2010).
/// Each fit starts from the last, which makes a path from strong penalties to weak ones cheap.
/// </summary>
internal sealed class ElasticNet
{
    private const int MostSweeps = 100_000, MostNewtonSteps = 100;

    /// <summary>Keeps the working response finite for rows that are fitted almost perfectly. It does not move the solution.</summary>
    private const double LeastCurvature = 1e-5;

    private readonly double[][] _rows;
    private readonly double[] _targets, _shares, _coefficients;
    private readonly WeightedSquares? _squares;

    /// <param name="targets">0 or 1 for logistic regression.</param>
    /// <param name="weights">Of the rows, on any scale.</param>
    public ElasticNet(double[][] rows, double[] targets, double[] weights, bool isLogistic)
    {
        double total = weights.Sum();
        (_rows, _targets, _shares) = (rows, targets, Array.ConvertAll(weights, weight => weight / total));
        _coefficients = new double[rows[0].Length];
        _squares = isLogistic ? null : new WeightedSquares(rows, targets, _shares);
    }

    public ReadOnlySpan<double> Coefficients => _coefficients;

    public double Intercept { get; private set; }

    public static double Sigmoid(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    /// <summary>The prediction, or for logistic regression its log odds.</summary>
    public double Linear(ReadOnlySpan<double> row) => Intercept + TensorPrimitives.Dot(row, Coefficients);

    /// <param name="tolerance">Stops once no coefficient moves by more than this.</param>
    public void Fit(Penalty penalty, double tolerance = 1e-9)
    {
        if (_squares is not null)
        {
            Intercept = _squares.Descend(_coefficients, penalty, tolerance);
            return;
        }

        for (int step = 0; step < MostNewtonSteps; step++)
        {
            double[] before = [.. _coefficients, Intercept];
            Intercept = QuadraticApproximation().Descend(_coefficients, penalty, tolerance);
            TensorPrimitives.Subtract<double>(before, [.. _coefficients, Intercept], before);
            if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(before)) <= 10 * tolerance)
                return;
        }
    }

    private WeightedSquares QuadraticApproximation()
    {
        double[] responses = new double[_rows.Length], weights = new double[_rows.Length];
        for (int i = 0; i < _rows.Length; i++)
        {
            double logOdds = Linear(_rows[i]), probability = Sigmoid(logOdds);
            double curvature = Math.Max(probability * (1 - probability), LeastCurvature);
            (responses[i], weights[i]) = (logOdds + ((_targets[i] - probability) / curvature), _shares[i] * curvature);
        }

        return new WeightedSquares(_rows, responses, weights);
    }

    /// <summary>Half the weighted sum of squared errors, held as centred cross-products so that a sweep does not visit the rows.</summary>
    private sealed class WeightedSquares
    {
        private readonly double[][] _products;
        private readonly double[] _withTarget, _means;
        private readonly double _targetMean;

        public WeightedSquares(double[][] rows, double[] targets, double[] weights)
        {
            int width = rows[0].Length;
            double total = weights.Sum();
            (_withTarget, _means, _targetMean) =
                (new double[width], new double[width], TensorPrimitives.Dot<double>(targets, weights) / total);
            _products = [.. _means.Select(_ => new double[width])];
            for (int i = 0; i < rows.Length; i++)
                AddScaled(rows[i], weights[i] / total, _means);

            var centred = new double[width];
            for (int i = 0; i < rows.Length; i++)
            {
                TensorPrimitives.Subtract<double>(rows[i], _means, centred);
                AddScaled(centred, weights[i] * (targets[i] - _targetMean), _withTarget);
                for (int j = 0; j < width; j++)
                    AddScaled(centred, weights[i] * centred[j], _products[j]);
            }
        }

        /// <summary>Moves the coefficients to the penalised minimum, and returns the intercept.</summary>
        public double Descend(double[] coefficients, Penalty penalty, double tolerance)
        {
            double lasso = penalty.Alpha * penalty.L1Ratio, ridge = penalty.Alpha - lasso, largestChange = double.MaxValue;
            double[] slopes = [.. _products.Select((products, j) => _withTarget[j] - TensorPrimitives.Dot<double>(products, coefficients))];
            for (int sweep = 0; sweep < MostSweeps && largestChange > tolerance; sweep++)
            {
                largestChange = 0;
                for (int j = 0; j < coefficients.Length; j++)
                {
                    double pull = slopes[j] + (_products[j][j] * coefficients[j]);
                    double updated = Math.Abs(pull) > lasso ? (pull - Math.CopySign(lasso, pull)) / (_products[j][j] + ridge) : 0;
                    double change = updated - coefficients[j];
                    if (change != 0)
                        AddScaled(_products[j], -change, slopes);
                    (coefficients[j], largestChange) = (updated, Math.Max(largestChange, Math.Abs(change)));
                }
            }

            return _targetMean - TensorPrimitives.Dot<double>(_means, coefficients);
        }

        private static void AddScaled(double[] values, double factor, double[] sums) =>
            TensorPrimitives.MultiplyAdd<double>(values, factor, sums, sums);
    }
}
