using MathNet.Numerics.LinearAlgebra;

namespace Armlet.Learning.Linear;

/// <summary>Limited-memory BFGS for a convex loss. Unlike Math.NET's it takes a preconditioner, which correlated features need.</summary>
internal static class Lbfgs
{
    private const int Memory = 20;
    private const int MostHalvings = 20;
    private const double SufficientDecrease = 1e-4;

    /// <summary>The fall in the loss still expected, below which single-precision features tell nothing more.</summary>
    private const double Tolerance = 1e-9;

    /// <param name="precondition">Multiplies by a rough inverse of the Hessian.</param>
    public static Vector<double> Minimise(
        Func<Vector<double>, (double Loss, Vector<double> Gradient)> evaluate,
        Func<Vector<double>, Vector<double>> precondition,
        Vector<double> point,
        int mostIterations)
    {
        var history = new List<(Vector<double> Step, Vector<double> Change)>();
        var (loss, gradient) = evaluate(point);
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            var step = -InverseHessianTimes(gradient, history, precondition);
            if (-(step * gradient) < Tolerance)
                break;

            var next = evaluate(point + step);
            for (int halvings = 0; !(next.Loss <= loss + (SufficientDecrease * (step * gradient))); halvings++)
            {
                if (halvings == MostHalvings || -(step * gradient) < Tolerance)
                    return point;
                step /= 2;
                next = evaluate(point + step);
            }

            var change = next.Gradient - gradient;
            if (step * change > 0)
                history = [.. history.TakeLast(Memory - 1), (step, change)];
            (point, loss, gradient) = (point + step, next.Loss, next.Gradient);
        }

        return point;
    }

    /// <summary>The two-loop recursion (Nocedal 1980).</summary>
    private static Vector<double> InverseHessianTimes(
        Vector<double> vector,
        List<(Vector<double> Step, Vector<double> Change)> history,
        Func<Vector<double>, Vector<double>> precondition)
    {
        var shares = new double[history.Count];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = history[i].Step * vector / (history[i].Step * history[i].Change);
            vector -= shares[i] * history[i].Change;
        }

        vector = precondition(vector);
        if (history is [.., var (lastStep, lastChange)])
            vector *= lastStep * lastChange / (lastChange * precondition(lastChange));
        foreach (var (i, (step, change)) in history.Index())
            vector += (shares[i] - (change * vector / (step * change))) * step;
        return vector;
    }
}
