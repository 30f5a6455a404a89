console.log("card");
