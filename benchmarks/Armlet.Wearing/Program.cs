using Armlet.Wearing;

// Measures the finding of wear and of the forearm on the real sets, and fits the forearm's network.
switch (args)
{
    case ["wear", var data]:
        WearTrial.Run(data);
        return 0;
    case ["forearm", var data]:
        ForearmTrial.Run(KnownWrist.ReadAll(data));
        return 0;
    case ["fit-forearm", var data, var weightsPath]:
        File.WriteAllLines(weightsPath, ForearmFitting.Lines(ForearmFitting.Fit(KnownWrist.ReadAll(data))));
        return 0;
    default:
        Console.Error.WriteLine("Usage: wear DATA | forearm DATA | fit-forearm DATA src/Armlet/Preparation/Forearms/forearm.weights");
        return 2;
}
