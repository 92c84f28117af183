namespace Armlet;

internal static class Product
{
    public const string Disclaimer =
        "Armlet is not a certified medical device. Use its numbers alongside clinical judgement, not in its place.";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
