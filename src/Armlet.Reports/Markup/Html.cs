using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Armlet.Reports.Markup;

/// <summary>Markup that is safe to show. Build it with <c>Html.Of($"…")</c>, which escapes every value that is not itself markup.</summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty => default;

    public static Html Of(HtmlTemplate template) => new(template.ToString());

    public static Html Join(params IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>Only for markup that holds no user's text, or whose writer has escaped it.</summary>
    public static Html Trusted(string markup) => new(markup);

    public static implicit operator Html(string text) => new(WebUtility.HtmlEncode(text));

    public override string ToString() => _markup ?? "";
}

[InterpolatedStringHandler]
internal readonly struct HtmlTemplate(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (8 * formattedCount));

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(Html markup) => _markup.Append(markup.ToString());

    public void AppendFormatted(IEnumerable<Html> parts) => AppendFormatted(Html.Join(parts));

    public void AppendFormatted(string? text) => _markup.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(double number, string format = "0.##") =>
        _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => _markup.ToString();
}
