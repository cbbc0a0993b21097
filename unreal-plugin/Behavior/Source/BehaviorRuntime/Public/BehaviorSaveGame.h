#pragma once

#include "CoreMinimal.h"
#include "GameFramework/SaveGame.h"

#include "BehaviorSaveGame.generated.h"

/** A saved game with the state of all behaviors. Derive your own from it, or copy its property. */
UCLASS()
class BEHAVIORRUNTIME_API UBehaviorSaveGame : public USaveGame
{
	GENERATED_BODY()

public:
	/** What the subsystem's Save State gave. */
	UPROPERTY(SaveGame, BlueprintReadWrite, Category = "Behavior")
	TArray<uint8> BehaviorState;
};
