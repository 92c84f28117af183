namespace Armlet.Learning.Tests.Linear;

/// <summary>A table made by integer arithmetic, so that the same one can be given to scikit-learn.</summary>
internal static class KnownTable
{
    public static float[][] Rows { get; } = [.. Enumerable.Range(0, 600).Select(Row)];

    public static float[][] Columns { get; } = [.. Enumerable.Range(0, 8).Select(column => Array.ConvertAll(Rows, row => row[column]))];

    public static int[] Classes(params double[] cuts) =>
        [.. Enumerable.Range(0, 600).Select(i => cuts.Count(cut => U(i, 0) + U(i, 1) + (0.5 * U(i, 2)) + (0.4 * U(i, 9)) > cut))];

    private static float[] Row(int i) => Array.ConvertAll(
        [
            U(i, 0), U(i, 0) + (0.05 * U(i, 3)), U(i, 1) + (0.5 * U(i, 4)), U(i, 2),
            U(i, 5), U(i, 4), U(i, 0) + U(i, 6), U(i, 7) + (0.3 * U(i, 1)),
        ],
        value => (float)value);

    private static double U(int i, int k) => ((i * i * ((2 * k) + 3)) + (i * ((37 * k) + 11))) % 1009 / 1009.0;
}
