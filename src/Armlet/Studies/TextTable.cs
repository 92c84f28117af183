using System.Text.RegularExpressions;
using Armlet.Devices.Tables;

namespace Armlet.Studies;

/// <summary>Reads a small table whole, for files whose rows must be compared with each other.</summary>
internal static partial class TextTable
{
    /// <summary>False for a file that is no table at all.</summary>
    public static bool HasColumns(string path, string[] columns)
    {
        try
        {
            using var table = TableReader.Open(path, columns);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <param name="numeric">The columns that <see cref="TextRow.Number"/> will be asked for, if the table has them.</param>
    /// <param name="note">Is told what reading assumed.</param>
    public static IReadOnlyList<TextRow> Read(string path, string[] required, string[] numeric, Action<string> note)
    {
        using var table = TableReader.Open(path, required);
        string[] columns = [.. table.Columns.Where(column => column != "")];
        var rows = new List<TextRow>();
        while (table.Read())
        {
            rows.Add(new TextRow(
                path,
                table.Line,
                columns.ToDictionary(column => column, column => Cell(table, column)),
                numeric.ToDictionary(column => column, table.Number)));
        }

        foreach (string warning in table.Warnings)
            note(warning);
        return rows;
    }

    /// <summary>Scores are kept as text, so a decimal comma is made a point here.</summary>
    private static string Cell(TableReader table, string column) =>
        table.Text(column) is not { } text ? "" : DecimalComma().IsMatch(text) ? text.Replace(',', '.') : text;

    [GeneratedRegex("^-?[0-9]+,([0-9]{1,2}|[0-9]{4,})$")]
    private static partial Regex DecimalComma();
}

internal sealed record TextRow(
    string Path, long Line, IReadOnlyDictionary<string, string> Cells, IReadOnlyDictionary<string, double?> Numbers)
{
    public string Place => $"line {Line}";

    /// <summary>Empty where there is no such column.</summary>
    public string this[string column] => Cells.GetValueOrDefault(column, "");

    /// <summary>Null for an empty cell, and for the <c>NA</c> that R writes in one.</summary>
    public string? TextOrNull(string column) => this[column] is "" or "NA" ? null : this[column];

    public double Number(string column) => Numbers[column] ?? throw Error($"{column} is empty", "Fill in the cell, or delete the row.");

    public InputException Error(string cause, string remedy) => new($"{Path}, {Place}", cause, remedy);
}
