namespace Armlet.Devices.Tables;

internal static class Workbook
{
    public static InputFile ToText(InputFile input) => throw new InputException(input.Path, "it is not a table of text", "Save it as CSV.");
}
