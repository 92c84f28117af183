using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Armlet.Devices.Tables;

/// <summary>Numbers as programs and spreadsheets write them.</summary>
internal static class NumberText
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    /// <summary>True for an empty cell and for the words that stand for one.</summary>
    public static bool IsMissing(string text) =>
        text.Trim().ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "NAN" or "-NAN" or "NULL" or "NONE" or "-" or "." or "\u2013";

    /// <summary>Reads a lone figure such as <c>85,7</c> in a header, where thousands are never grouped.</summary>
    public static double? Parse(string? text) => text is null ? null : Parse(text, MarkShownBy(text) ?? (text.Contains(',') ? ',' : '.'));

    /// <summary>Null unless the text is a finite number. The mark that is not the decimal one may group thousands.</summary>
    public static double? Parse(string text, char decimalMark)
    {
        text = text.TrimStart('\'', '=').Trim('"').Replace('\u2212', '-').Replace('\u2013', '-');
        int wholeEnd = text.IndexOf(decimalMark) is >= 0 and var at ? at : text.Length;
        string[] groups = text[..wholeEnd].Split(decimalMark == '.' ? ',' : '.', ' ', '\u00A0', '\u202F', '\'', '\u2019');
        if (groups.Length > 1 && (groups[0].TrimStart('-', '+').Length is 0 or > 3 || groups[1..].Any(group => group.Length != 3)))
            return null;

        string plain = string.Concat(groups) + text[wholeEnd..].Replace(decimalMark, '.');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>The decimal mark that a number proves; null for one like <c>12</c> or <c>1,234</c>, and for other text.</summary>
    public static char? MarkShownBy(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0)
            return null;

        char mark = text[last], other = mark == '.' ? ',' : '.';
        var whole = text.AsSpan(0, last).TrimStart("+-\u2212");
        char? shown = whole.Contains(mark) ? other
            : whole is [>= '1' and <= '9', ..] && whole.Length <= 3 && text.Length - last == 4 && !text.AsSpan(last).ContainsAny('e', 'E') ? null
            : mark;
        return shown is { } candidate && Parse(text, candidate) is not null ? shown : null;
    }

    /// <summary>The hot path. Eight bytes must be readable from the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(byte[] text, int start, int end, byte mark, out double value)
    {
        int negative = text[start] == '-' ? 1 : 0;
        int length = end - start - negative;
        if ((uint)(length - 1) >= 8)
            return TryParseLong(text.AsSpan(start, end - start), mark, out value);

        // Up to eight characters are converted at once, without a branch on each (Lemire 2021, doi 10.1002/spe.2984).
        ulong digits = (BinaryPrimitives.ReadUInt64LittleEndian(text.AsSpan(start + negative)) ^ 0x3030303030303030) << (64 - (8 * length));
        ulong others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
        int decimals = 0;
        if (others != 0)
        {
            int markBit = BitOperations.TrailingZeroCount(others) - 7;
            if ((others & (others - 1)) != 0 || (byte)(digits >> markBit) != (mark ^ 0x30) || length == 1)
                return TryParseLong(text.AsSpan(start, end - start), mark, out value);
            digits = (digits & (~0xFFUL << markBit)) | ((digits & ((1UL << markBit) - 1)) << 8);
            decimals = 7 - (markBit >> 3);
        }
        digits = (digits * 10) + (digits >> 8);
        digits = (((digits & 0x000000FF000000FF) * 0x000F424000000064) + (((digits >> 16) & 0x000000FF000000FF) * 0x0000271000000001)) >> 32;
        value = (((long)digits ^ -negative) + negative) / PowersOfTen[decimals];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParseLong(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        value = 0;
        int first = text is [(byte)'-', ..] ? 1 : 0, markAt = -1, i = first;
        ulong digits = 0;
        for (; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
                digits = (digits * 10) + digit;
            else if (text[i] == mark && markAt < 0)
                markAt = i;
            else
                break;
        }
        if (i < text.Length || text.Length - first is < 2 or > 19)
            return mark == '.' && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

        value = (first == 1 ? -(double)digits : digits) / PowersOfTen[markAt < 0 ? 0 : text.Length - 1 - markAt];
        return true;
    }
}
