using Armlet.Signals;

namespace Armlet.Tests.Exercises;

public class DtwTests
{
    [Fact]
    public void A_stretched_copy_is_at_no_distance() => Assert.Equal(0, Dtw.Distance([0, 1, 2, 0], [0, 0, 1, 1, 1, 2, 0]));

    [Fact]
    public void Without_warping_it_is_the_Euclidean_distance() => Assert.Equal(5, Dtw.Distance([3, 0, 0], [0, 4, 0], band: 0));

    [Fact]
    public void Channels_are_warped_together()
    {
        Assert.Equal(0, Dtw.Distance([0, 0, 3, 4], [0, 0, 0, 0, 3, 4], channels: 2));
        Assert.Equal(5, Dtw.Distance([0, 0, 3, 4], [0, 0], channels: 2));
    }

    [Fact]
    public void Series_of_any_lengths_match_the_textbook_table()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            float[] first = Walk(random, random.Next(1, 40)), second = Walk(random, random.Next(1, 40));
            Assert.Equal(Plain(first, second, 40), Dtw.Distance(first, second), 1e-9);
            Assert.InRange(Dtw.Distance(first, second, band: 1), Plain(first, second, 40) - 1e-9, double.MaxValue);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4, 7)]
    [InlineData(40, 20)]
    [InlineData(8, 100)]
    public void Pruned_search_equals_plain_DTW(int band, int count)
    {
        var random = new Random(band);
        List<float[]> series = [.. Enumerable.Range(0, 60).Select(_ => Walk(random, 40))];
        series.AddRange(series[..20]);
        var index = new DtwIndex(series, band);
        foreach (float[] query in Enumerable.Range(0, 20).Select(_ => Walk(random, 40)).Append(series[3]))
        {
            var plain = series.Select((one, i) => (Index: i, Distance: Plain(query, one, band))).OrderBy(found => found.Distance);
            Assert.Equal(plain.Take(count), index.Nearest(query, count));
        }
    }

    private static float[] Walk(Random random, int length)
    {
        float level = 0;
        return [.. Enumerable.Range(0, length).Select(_ => level += random.NextSingle() - 0.5f)];
    }

    private static double Plain(float[] first, float[] second, int band)
    {
        var cost = new double[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = i == 0 ? 1 : 0; j <= second.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 || Math.Abs(i - j) > band
                    ? double.PositiveInfinity
                    : Math.Pow(first[i - 1] - second[j - 1], 2) + Math.Min(cost[i - 1, j - 1], Math.Min(cost[i - 1, j], cost[i, j - 1]));
            }
        }

        return Math.Sqrt(cost[first.Length, second.Length]);
    }
}
