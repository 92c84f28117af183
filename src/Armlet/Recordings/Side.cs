namespace Armlet.Recordings;

public enum Side
{
    Left,
    Right,
}
