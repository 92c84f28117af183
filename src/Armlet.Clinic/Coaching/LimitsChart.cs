using Armlet.Exercises;
using Armlet.Exercises.Finding;
using Armlet.Exercises.Personal;
using Armlet.Reports.Charts;

namespace Armlet.Clinic.Coaching;

/// <summary>A patient's repetitions by time and range, with the two limits as lines. <c>limits.js</c> moves the lines.</summary>
internal sealed class LimitsChart
{
    private const double Left = 52, Top = 26, Width = 620, Height = 320, Right = 16, Bottom = 44;

    /// <summary>Room beyond the largest and slowest repetition, to set a limit that the patient has yet to reach.</summary>
    private const double Headroom = 1.25;

    private readonly PersonalReference _reference;
    private readonly IReadOnlyList<Movement> _atHome;
    private readonly double _mostDeg, _mostS;

    public LimitsChart(PersonalReference reference, IReadOnlyList<Movement> atHome)
    {
        (_reference, _atHome) = (reference, atHome);
        var all = reference.Examples.Select(example => example.Movement).Concat(atHome).ToList();
        _mostDeg = Headroom * Math.Max(all.Max(movement => movement.RangeDeg), reference.Limits.LeastRangeDeg);
        _mostS = Headroom * Math.Max(all.Max(movement => movement.TimeAwayS), reference.Limits.LeastTimeS);
    }

    public Html ToHtml()
    {
        var (limits, lowest, highest) = (_reference.Limits, _reference.LowestLimits, _reference.HighestLimits);
        return Html.Of($"""
            {Page.Legend((Palette.Green, "Marked correct"), (Palette.Vermilion, "Marked faulty"), (Palette.Blue, "Done at home"))}
            <svg id="limits" viewBox="{-Left} {-Top} {Left + Width + Right} {Top + Height + Bottom}" font-size="12" role="img"
             style="max-width:56rem;user-select:none" data-width="{Width}" data-height="{Height}"
             aria-label="Each repetition's range against its time, with the two limits. The fields and the table below have the numbers.">
            {Axes()}
            <g data-limit="range" data-scale="{Height / _mostDeg:0.####}" data-least="{lowest.LeastRangeDeg}"
             data-most="{Math.Min(highest.LeastRangeDeg, _mostDeg)}" transform="translate(0 {Y(limits.LeastRangeDeg)})">
            <rect width="{Width}" height="{Height - Y(limits.LeastRangeDeg)}" fill="{Palette.Orange}" fill-opacity=".14"/>
            {Handle(Html.Of($"M0 0H{Width}"), "ns")}
            <text x="{Width - 4}" y="16" text-anchor="end" pointer-events="none">Too small</text></g>
            <g data-limit="time" data-scale="{Width / _mostS:0.####}" data-least="{lowest.LeastTimeS}"
             data-most="{Math.Min(highest.LeastTimeS, _mostS)}" transform="translate({X(limits.LeastTimeS)} 0)">
            <rect x="{-X(limits.LeastTimeS)}" width="{X(limits.LeastTimeS)}" height="{Height}" fill="{Palette.Orange}" fill-opacity=".14"
             pointer-events="none"/>
            {Handle(Html.Of($"M0 0V{Height}"), "ew")}<text x="-4" y="-8" text-anchor="end">Too fast</text></g>
            <g pointer-events="none">{_atHome.Select(Dot)}{_reference.Examples.Select(Marked)}</g>
            </svg>
            """);
    }

    /// <summary>The second, unseen line is wide enough for a finger.</summary>
    private static Html Handle(Html path, string direction) => Html.Of($"""
        <path d="{path}" stroke="{Palette.Ink}" stroke-width="2"/>
        <path class="handle" d="{path}" stroke="transparent" stroke-width="28" style="cursor:{direction}-resize"/>
        """);

    private static IEnumerable<double> Ticks(double most) =>
        Svg.TickStep(most, 8) is var step ? Enumerable.Range(0, (int)(most / step) + 1).Select(index => index * step) : [];

    private double X(double timeS) => Width * timeS / _mostS;

    private double Y(double rangeDeg) => Height * (1 - (rangeDeg / _mostDeg));

    private Html Axes() => Html.Of($"""
        <g fill="{Palette.SoftInk}" text-anchor="middle">
        {Ticks(_mostS).Select(timeS => Html.Of($"""
            <path d="M{X(timeS)} 0V{Height}" stroke="{Palette.Grid}"/><text x="{X(timeS)}" y="{Height + 16}">{timeS}</text>
            """))}
        {Ticks(_mostDeg).Select(rangeDeg => Html.Of($"""
            <path d="M0 {Y(rangeDeg)}H{Width}" stroke="{Palette.Grid}"/>
            <text x="-6" y="{Y(rangeDeg) + 4}" text-anchor="end">{rangeDeg}</text>
            """))}
        <text x="{Width / 2}" y="{Height + 36}">Time away from the start, in seconds</text>
        <text transform="translate(-38 {Height / 2})rotate(-90)">Range, in degrees</text></g>
        """);

    private Html Dot(Movement movement) => Html.Of($"""
        <circle class="at-home" data-range="{movement.RangeDeg}" data-time="{movement.TimeAwayS:0.###}"
         cx="{X(movement.TimeAwayS)}" cy="{Y(movement.RangeDeg)}" r="4" fill="{Palette.Blue}" fill-opacity=".6"/>
        """);

    /// <summary>A square or a cross, so that the two differ by more than their colour.</summary>
    private Html Marked(Example example)
    {
        var (x, y) = (X(example.Movement.TimeAwayS), Y(example.Movement.RangeDeg));
        return example.Label == Feedback.Correct
            ? Html.Of($"<rect x=\"{x - 6}\" y=\"{y - 6}\" width=\"12\" height=\"12\" fill=\"{Palette.Green}\" stroke=\"#fff\"/>")
            : Html.Of($"""
                <path d="M{x - 6} {y - 6}l12 12m0-12l-12 12" stroke="{Palette.Vermilion}" stroke-width="3"/>
                <text x="{x + 10}" y="{y + 4}" fill="{Palette.Ink}">{example.Label.Replace('-', ' ')}</text>
                """);
    }
}
