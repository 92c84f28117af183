namespace Armlet.Learning.Trees;

/// <summary>The defaults are LightGBM's own.</summary>
internal sealed record BoostingOptions
{
    /// <summary>For each class, where there are more than two.</summary>
    public int Trees { get; init; } = 100;

    public int Leaves { get; init; } = 31;

    public double LearningRate { get; init; } = 0.1;

    public int LeastRowsPerLeaf { get; init; } = 20;

    /// <summary>The share of the features that each tree may choose from.</summary>
    public double FeatureShare { get; init; } = 1;

    /// <summary>The share of the rows that each tree sees. LightGBM only, as are the next two.</summary>
    public double RowShare { get; init; } = 1;

    public double L2 { get; init; }

    /// <summary>0 for no limit.</summary>
    public int MostDepth { get; init; }

    public int Bins { get; init; } = 255;

    /// <summary>Added to the fitted log-odds, which moves the threshold between two classes.</summary>
    public float LogOddsShift { get; init; }

    /// <summary>With validation rows: stop once this many trees in a row have not improved on them.</summary>
    public int Patience { get; init; } = 20;

    /// <summary>False forces the engine that is otherwise used only where LightGBM does not load.</summary>
    public bool PreferLightGbm { get; init; } = true;
}
