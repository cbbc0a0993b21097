#pragma once

#include "AssetDefinitionDefault.h"
#include "BehaviorProject.h"

#include "AssetDefinition_BehaviorProject.generated.h"

/** How the Content Browser shows a behavior project. */
UCLASS()
class UAssetDefinition_BehaviorProject : public UAssetDefinitionDefault
{
	GENERATED_BODY()

public:
	virtual FText GetAssetDisplayName() const override
	{
		return NSLOCTEXT("Behavior", "ProjectAsset", "Behavior Project");
	}
	virtual FLinearColor GetAssetColor() const override { return FLinearColor(0.9f, 0.5f, 0.1f); }
	virtual TSoftClassPtr<UObject> GetAssetClass() const override { return UBehaviorProject::StaticClass(); }
	virtual bool CanImport() const override { return true; }
};
