document.getElementById("out").value = document.body.className;
